"""The time grid and the array types that every stage shares."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

SAMPLE_RATE = 48_000
FRAME_SAMPLES = 240
FRAME_S = FRAME_SAMPLES / SAMPLE_RATE

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
