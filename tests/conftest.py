import gc
import os

# Tests run a process to a core, and more threads only get in the way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000, 20, 20)  # as the command has it


def pytest_collection_finish():
    """The modules and the tests stay to the end, so no collection need look through them."""
    gc.freeze()
