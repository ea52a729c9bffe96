"""The command line: arguments in, exit code out. 0 is success, 2 bad input, and 1 anything else."""

import atexit
import gc
import io
import os
import sys
from pathlib import Path

from declare.cli.console import console
from declare.messages import DossierError, OutputError, failure


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A pipe gets UTF-8 whatever the locale; Python gives a Windows console Unicode itself.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    # The arrays are small, and a register runs a process to a core: more threads only get in the
    # way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Reading and page layout make millions of objects that stay. Python's usual collections, one
    # for each 700 of them, find nothing to free and take a quarter of the time.
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)  # nor need the last ones look through it all
    try:
        if _solved_bare_tree(sys.argv[1:]):
            sys.exit(0)
        from declare.cli.commands import app

        app(prog_name="hazdeclare")
    except DossierError as error:
        console.tell(error.text(console.language))
        sys.exit(2)
    except OutputError as error:
        console.tell(error.notice.line(console.language))
        sys.exit(1)
    except Exception as error:
        if os.environ.get("HAZDECLARE_DEBUG"):
            raise
        console.tell(failure(error).message)
        sys.exit(1)


def _solved_bare_tree(arguments: list[str]) -> bool:
    """Scripts ask for this of model after model, and Typer takes as long to start as it to run."""
    words = [own for own in arguments if not own.startswith("-")]
    if (
        sorted(own for own in arguments if own.startswith("-")) != ["--json", "--probability-only"]
        or len(words) != 2
        or arguments[0] != "tree"
        or not words[1].lower().endswith(".xml")
    ):
        return False
    from declare.studies.bare_tree import solve

    if solved := solve(Path(words[1])):
        console.print_json(solved)
    return bool(solved)
