"""Scripts that measure the figures in docs/figures.md: `python -m benchmarks.NAME`.

`python -m benchmarks --short` shows that each of them still works.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # every speed is a one-thread figure
