"""The units of a bank: short samples, each cut apart from the others and with a pitch."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ, CEPSTRUM_SIZE
from engine.errors import FormatError
from engine.japanese.phonemes import CONSONANTS, PHONEME_IDS
from engine.voices.units.inventory import CONTEXT, OUTLINE_SIZE, PAUSE, VOICED_NUCLEI, Units

SETTLED_FRAMES = 30
"""Into a vowel, by when the consonant before it has no more say."""


@dataclass(frozen=True, eq=False)
class Samples(Units):
    """Besides whole VCVs it has their halves, VC and CV, and each vowel alone."""

    phonemes: tuple[str, ...]
    edges: Ints
    firsts: Ints
    """(samples,). The phoneme at which each starts."""
    pitch_midi: Floats
    """(samples,), as measured."""
    frames: Floats
    """(frames, 55): the mel-cepstrum, then the band aperiodicity in dB."""
    voiced: Bools

    def __post_init__(self) -> None:
        self.check_edges()
        firsts, width = self.firsts, CEPSTRUM_SIZE + len(APERIODICITY_BANDS_HZ)
        if self.frames.shape != (len(self.voiced), width) or self.pitch_midi.shape != firsts.shape:
            raise FormatError("the frames have the wrong shape", "bad-units")
        if (
            firsts.ndim != 1
            or firsts[:1].tolist() != [0]
            or np.diff([*firsts.tolist(), len(self.phonemes)]).min() < 1
        ):
            raise FormatError("the edges do not fit the phonemes", "bad-units")
        if np.abs(self.frames).max() > 200:
            raise FormatError("a level is out of range", "bad-units")

    @cached_property
    def _bounds(self) -> list[tuple[int, int]]:
        return list(pairwise([*self.firsts.tolist(), len(self.phonemes)]))

    @cached_property
    def middles(self) -> Ints:
        """A sample has only one side of its outer phonemes, so units meet at its ends."""
        starts, ends = self.edges[:-1].astype(int), self.edges[1:].astype(int)
        middles = (starts + ends) // 2
        for first, stop in self._bounds:
            if self.phonemes[first] in VOICED_NUCLEI:
                middles[first] = max(starts[first], ends[first] - SETTLED_FRAMES)
            if self.phonemes[last := stop - 1] in VOICED_NUCLEI:
                middles[last] = min(starts[last] + SETTLED_FRAMES, ends[last] - 1)
            elif self.phonemes[last] == PAUSE:
                middles[last] = ends[last] - 1
        return middles

    @cached_property
    def outlines(self) -> Floats:
        return self.frames[self.middles, 1:OUTLINE_SIZE].astype(float)

    def join_points(self, phonemes: Ints) -> Floats:
        return self.outlines[phonemes]

    def _spans_in(self, first: int, stop: int) -> Iterator[tuple[int, int]]:
        last = stop - 1
        if last - first == 2:
            yield first, last
        for at in range(first, last):
            if self.phonemes[at] != PAUSE or self.phonemes[at + 1] not in CONSONANTS:
                yield at, at + 1
        if self.phonemes[last] in (*VOICED_NUCLEI, "br"):
            yield last, last

    @cached_property
    def spans(self) -> Ints:
        spans = [span for bounds in self._bounds for span in self._spans_in(*bounds)]
        return np.array(spans, int).reshape(-1, 2)

    @cached_property
    def environments(self) -> Ints:
        """Nothing is known of what lay around a sample."""
        return np.full((len(self.spans), 2, CONTEXT), PHONEME_IDS["sil"])

    @cached_property
    def pitches(self) -> Floats:
        """(units,)"""
        return self.pitch_midi[np.searchsorted(self.firsts, self.spans[:, 0], "right") - 1]
