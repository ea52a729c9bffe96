"""Rust aborts the process when it is refused memory, so the memory is asked for beforehand."""

import mmap
import sys

_SPARE = 160 << 20  # bytes: the stacks of oxidd's two threads, and the heap that glibc gives each


def require(size: int) -> None:
    """Reserve `size` bytes of addresses and give them back. No page is touched, so it is free."""
    try:
        if sys.platform == "win32":
            mmap.mmap(-1, size + _SPARE).close()
        else:
            mmap.mmap(-1, size + _SPARE, flags=mmap.MAP_PRIVATE).close()
    except (OSError, OverflowError):
        raise MemoryError from None
