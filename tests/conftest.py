import os

# Tests run a process to a core, and more threads only get in the way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
