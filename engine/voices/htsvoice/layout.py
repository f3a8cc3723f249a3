"""The layout of an .htsvoice: a text header, then blocks. Values stay in the file's own units.

Whatever is wrong with a file is a ValueError.
"""

import re

import numpy as np

from engine.constants import Floats
from engine.errors import FormatError
from engine.hsmm.acoustic import STATIC, Stream, Windows
from engine.voices.htsvoice.trees import QuestionNumbers, parse_trees

_LONGEST_HEADER = 1 << 16
_LONGEST_TREE_BLOCK = 8 << 20
_SMALLEST_VARIANCE = 1e-12
_LARGEST_VALUE = 1e6


class HtsFile:
    def __init__(self, content: bytes) -> None:
        marker = re.search(rb"^\[DATA\]\r?\n", content[:_LONGEST_HEADER], re.MULTILINE)
        if marker is None or b"[GLOBAL]" not in content[:16]:
            raise FormatError("it has no .htsvoice header", "bad-htsvoice")
        lines = content[: marker.start()].decode("utf-8", "replace").splitlines()
        pairs = (line.partition(":") for line in lines)
        self.header = {key.strip(): value.strip() for key, _, value in pairs}
        self.questions: QuestionNumbers = {}
        self._data = memoryview(content)[marker.end() :]

    def text(self, key: str) -> str:
        if key not in self.header:
            raise FormatError("its header lacks {key}", "bad-htsvoice", key=key)
        return self.header[key]

    def number(self, key: str, lowest: int, highest: int) -> int:
        value = re.fullmatch(r"(\d{1,9})(\.0*)?", self.text(key))
        if value is None or not lowest <= int(value[1]) <= highest:
            raise FormatError(
                "its {key} is not a number from {lowest} to {highest}",
                "bad-htsvoice",
                key=key,
                lowest=lowest,
                highest=highest,
            )
        return int(value[1])

    def options(self, stream: str) -> dict[str, float]:
        found = re.findall(r"(\w+)=(-?\d+\.?\d*)", self.header.get(f"OPTION[{stream}]", ""))
        return {name: float(value) for name, value in found}

    def _blocks(self, key: str) -> list[memoryview]:
        """Ranges include their last byte."""
        blocks = []
        for listed in self.text(key).split(","):
            span = re.fullmatch(r"(\d{1,10})-(\d{1,10})", listed.strip())
            if span is None or not int(span[1]) <= int(span[2]) < len(self._data):
                raise FormatError(
                    "it is cut short, or its {key} lies outside it", "bad-htsvoice", key=key
                )
            blocks.append(self._data[int(span[1]) : int(span[2]) + 1])
        return blocks

    def _distributions(self, key: str, trees: int, width: int) -> tuple[list[int], Floats]:
        """The leaf count of each tree, and (leaves, width) values."""
        block = self._blocks(key)[0]
        counts = np.frombuffer(block[: 4 * trees], "<u4").tolist() if len(block) > 4 * trees else []
        if not counts or len(block) != 4 * (trees + sum(counts) * width):
            raise FormatError("its {key} has the wrong size", "bad-htsvoice", key=key)
        values = np.frombuffer(block[4 * trees :], "<f4").reshape(-1, width)
        if not (np.abs(values) < np.finfo("f4").max).all():
            raise FormatError("its {key} is not finite", "bad-htsvoice", key=key)
        return counts, values.astype(float)

    def _stream(
        self, keys: tuple[str, str], trees: int, size: int, windows: Windows, msd: bool
    ) -> Stream:
        width = size * len(windows)
        counts, values = self._distributions(keys[0], trees, 2 * width + msd)
        if np.abs(values[:, :width]).max(initial=0) > _LARGEST_VALUE:
            raise FormatError("its {key} holds an impossible mean", "bad-htsvoice", key=keys[0])
        block = self._blocks(keys[1])[0]
        if len(block) > _LONGEST_TREE_BLOCK:
            raise FormatError(
                "its {key} is larger than {mb} MB",
                "bad-htsvoice",
                key=keys[1],
                mb=_LONGEST_TREE_BLOCK >> 20,
            )
        return Stream(
            tuple(parse_trees(str(block, "latin-1"), counts, self.questions)),
            values[:, :width],
            np.clip(values[:, width : 2 * width], _SMALLEST_VARIANCE, 1 / _SMALLEST_VARIANCE),
            windows,
            np.clip(values[:, -1], 0.0, 1.0) if msd else None,
        )

    def _windows(self, name: str) -> Windows:
        windows = []
        for block in self._blocks(f"STREAM_WIN[{name}]")[:4]:
            try:
                count, *weights = map(float, bytes(block[:400]).split())
            except ValueError:
                raise FormatError(
                    "a window of its {name} stream is not numbers", "bad-htsvoice", name=name
                ) from None
            if count != len(weights) or count > 9 or not all(abs(w) < 100 for w in weights):
                raise FormatError(
                    "a window of its {name} stream is malformed", "bad-htsvoice", name=name
                )
            windows.append(tuple(weights))
        if len(windows) != self.number(f"NUM_WINDOWS[{name}]", 1, 3) or windows[0] != STATIC[0]:
            raise FormatError(
                "the windows of its {name} stream are malformed", "bad-htsvoice", name=name
            )
        return tuple(windows)

    @property
    def states(self) -> int:
        return self.number("NUM_STATES", 1, 16)

    @property
    def stream_names(self) -> list[str]:
        """The spectrum's, then F0's, then any others."""
        names = [name.strip() for name in self.text("STREAM_TYPE").split(",")]
        if len(names) < 2:
            raise FormatError("it lacks a spectrum or an F0 stream", "bad-htsvoice")
        return names

    def size(self, name: str) -> int:
        return self.number(f"VECTOR_LENGTH[{name}]", 1, 255)

    def duration(self) -> Stream:
        return self._stream(("DURATION_PDF", "DURATION_TREE"), 1, self.states, STATIC, False)

    def stream(self, name: str) -> Stream:
        keys = (f"STREAM_PDF[{name}]", f"STREAM_TREE[{name}]")
        msd = bool(self.number(f"IS_MSD[{name}]", 0, 1))
        return self._stream(keys, self.states, self.size(name), self._windows(name), msd)

    def global_variance(self, name: str) -> Floats | None:
        """The mean over the leaves, which differ little: they go by the utterance's length."""
        if self.header.get(f"USE_GV[{name}]") != "1":
            return None
        size = self.size(name)
        values = self._distributions(f"GV_PDF[{name}]", 1, 2 * size)[1][:, :size]
        if not len(values) or not ((values >= 0) & (values < _LARGEST_VALUE)).all():
            raise FormatError("its global variance is impossible", "bad-htsvoice")
        return values.mean(axis=0)
