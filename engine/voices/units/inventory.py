"""An inventory of recorded vowel-consonant-vowel units (Kimoto et al.).

The recordings are kept end to end, with a pause between them. A unit is a stretch from the middle
of one nucleus (a vowel, ん, っ or a pause) to the middle of the next.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.dsp.lsp import from_lsp, has_rising_lines
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ
from engine.errors import FormatError
from engine.japanese.phonemes import NUCLEI, PHONEME_IDS, SILENCES, VOWELS

LSP_ORDER = 64
OUTLINE_SIZE = 20
CONTEXT = 5
"""Phonemes on each side of a unit."""
PAUSE = "pau"
VOICED_NUCLEI = frozenset((*VOWELS, "N"))


def unit_names(phonemes: Sequence[str]) -> tuple[str, ...]:
    """Units know only one kind of pause."""
    return tuple(PAUSE if name in (*SILENCES, "br") else name for name in phonemes)


def unit_spans(names: Sequence[str]) -> list[tuple[int, int]]:
    """The index of each unit's first and last phoneme."""
    nuclei = [index for index, name in enumerate(names) if name in NUCLEI or name == PAUSE]
    return [(a, b) for a, b in pairwise(nuclei) if set(names[a : b + 1]) != {PAUSE}]


def environments(names: Sequence[str], spans: Ints) -> Ints:
    """(units, 2, 5) phoneme ids: outwards from the start of each (first, last) span, and its end.

    Nothing is heard across a pause, so all that lies beyond one is pause.
    """
    pause = PHONEME_IDS[PAUSE]
    ids = np.pad([PHONEME_IDS[name] for name in names], CONTEXT, constant_values=pause)
    steps = np.array([[-1], [1]]) * np.arange(CONTEXT + 1)
    outwards = ids[spans[:, :, None] + steps + CONTEXT]
    return np.where(np.maximum.accumulate(outwards == pause, axis=2), pause, outwards)[:, :, 1:]


class Units(ABC):
    """What selection asks of recordings, however their frames are kept."""

    phonemes: tuple[str, ...]
    edges: Ints
    voiced: Bools

    @cached_property
    def middles(self) -> Ints:
        """(phonemes,). The frame at which units meet, if the phoneme is a nucleus."""
        edges = self.edges.astype(int)
        return (edges[:-1] + edges[1:]) // 2

    @cached_property
    @abstractmethod
    def outlines(self) -> Floats:
        """(phonemes, 19). The low mel-cepstrum at the middle of each, without the level."""

    @cached_property
    @abstractmethod
    def spans(self) -> Ints:
        """(units, 2): the first and last phoneme of each."""

    @abstractmethod
    def join_points(self, phonemes: Ints) -> Floats:
        """A row for the middle of each. Units join well where these lie close."""

    @cached_property
    def pitches(self) -> Floats | None:
        """(units,), if they are known."""
        return None

    @cached_property
    def environments(self) -> Ints:
        return environments(self.phonemes, self.spans)

    @cached_property
    def mean_outlines(self) -> dict[str, Floats]:
        names = np.array(self.phonemes)
        return {name: self.outlines[names == name].mean(axis=0) for name in set(self.phonemes)}

    @cached_property
    def units_by_name(self) -> dict[tuple[str, ...], Ints]:
        """Rows of `spans`."""
        rows = defaultdict(list)
        for row, (first, last) in enumerate(self.spans.tolist()):
            rows[self.phonemes[first : last + 1]].append(row)
        return {name: np.array(found) for name, found in rows.items()}

    def check_edges(self) -> None:
        frames = len(self.voiced)
        if not set(self.phonemes) <= PHONEME_IDS.keys():
            raise FormatError("it has an unknown phoneme", "bad-units")
        if not self.phonemes or self.edges.shape != (len(self.phonemes) + 1,):
            raise FormatError("the edges do not fit the phonemes", "bad-units")
        if (
            self.edges[0] != 0
            or self.edges[-1] != frames
            or (self.edges[1:] <= self.edges[:-1]).any()
        ):
            raise FormatError("the phonemes do not fit the frames", "bad-units")


@dataclass(frozen=True, eq=False)
class Inventory(Units):
    phonemes: tuple[str, ...]
    edges: Ints
    """(phonemes + 1,). The frame at which each starts, and the last ends."""
    lsp: Floats
    """(frames, 64). Rising line spectrum frequencies in warped radians."""
    gain_db: Floats
    """(frames,). The power."""
    aperiodicity_db: Floats
    voiced: Bools

    def __post_init__(self) -> None:
        self.check_edges()
        frames = len(self.voiced)
        shapes = (self.lsp.shape, self.gain_db.shape, self.aperiodicity_db.shape, self.voiced.shape)
        if shapes != (
            (frames, LSP_ORDER),
            (frames,),
            (frames, len(APERIODICITY_BANDS_HZ)),
            (frames,),
        ):
            raise FormatError("the frames have the wrong shape", "bad-units")
        if not has_rising_lines(self.lsp).all():
            raise FormatError("a frame's line spectrum is out of order", "bad-units")
        if max(np.abs(self.gain_db).max(), np.abs(self.aperiodicity_db).max()) > 200:
            raise FormatError("a level is out of range", "bad-units")

    @cached_property
    def outlines(self) -> Floats:
        return from_lsp(self.lsp[self.middles], OUTLINE_SIZE)[:, 1:]

    @cached_property
    def spans(self) -> Ints:
        """A vowel without voice at its middle cannot be held."""
        sound = self.voiced[self.middles] | ~np.isin(self.phonemes, list(VOICED_NUCLEI))
        spans = np.array(unit_spans(self.phonemes), int).reshape(-1, 2)
        return spans[sound[spans].all(axis=1)]

    def join_points(self, phonemes: Ints) -> Floats:
        return self.lsp[self.middles[phonemes]]
