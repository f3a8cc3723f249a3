"""A context-dependent multi-stream HSMM (Sako et al. 2004)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.constants import Floats, Ints
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ
from engine.errors import FormatError
from engine.hsmm.contexts import PHONEME_FIELDS, Contexts, PhonemeTable
from engine.hsmm.patterns import PatternQuestions
from engine.hsmm.questions import FieldQuestions
from engine.hsmm.register import Register
from engine.hsmm.tree import Answers, Tree

STATES = 5
_LARGEST_MEAN = 12_000
"""A minute, for a state's duration; far past anything, for the other streams."""
_WINDOW_LENGTHS = range(1, 16, 2)
_LARGEST_WEIGHT = 100
Windows = tuple[tuple[float, ...], ...]
STATIC: Windows = ((1.0,),)
DELTA_WINDOWS: Windows = ((1.0,), (-0.5, 0.0, 0.5), (1.0, -2.0, 1.0))


@dataclass(frozen=True, eq=False)
class Stream:
    """Diagonal Gaussians at the leaves of trees: one tree a state, or one for the phoneme."""

    trees: tuple[Tree, ...]
    means: Floats
    """(leaves, windows × size): all statics, then all Δ, then all ΔΔ."""
    variances: Floats
    windows: Windows = STATIC
    voiced: Floats | None = None
    """(leaves,). In a multi-space stream, the weight of the voiced space."""

    def __post_init__(self) -> None:
        if self.means.ndim != 2 or self.means.shape != self.variances.shape:
            raise FormatError("means and variances differ in shape", "bad-model")
        if not self.windows or not self.size or self.means.shape[1] % len(self.windows):
            raise FormatError("the means do not fit the windows", "bad-model")
        if self.windows[0] != STATIC[0] or any(
            len(window) not in _WINDOW_LENGTHS or max(map(abs, window)) > _LARGEST_WEIGHT
            for window in self.windows
        ):
            raise FormatError("a window is malformed", "bad-model")
        if not (np.abs(self.means) < _LARGEST_MEAN).all():
            raise FormatError("a mean is out of range", "bad-model")
        if not ((self.variances > 1e-20) & (self.variances < 1e20)).all():
            raise FormatError("a variance is out of range", "bad-model")
        if self.voiced is not None and self.voiced.shape != (len(self.means),):
            raise FormatError("the voiced weights do not fit the leaves", "bad-model")
        if not self.trees or any(tree.leaf_rows().max() >= len(self.means) for tree in self.trees):
            raise FormatError("a tree points to a missing leaf", "bad-model")

    @property
    def size(self) -> int:
        return self.means.shape[1] // len(self.windows)

    def lookup(self, answers: Sequence[Answers]) -> Ints:
        """(phonemes, trees) rows of `means`."""
        return np.array([tree.leaves(answers) for tree in self.trees], int).T

    def check_questions(self, count: int) -> None:
        asked = np.concatenate([tree.nodes[:, 0] for tree in self.trees])
        if ((asked < 0) | (asked >= count)).any():
            raise FormatError("a tree asks a missing question", "bad-model")


@dataclass(frozen=True, eq=False)
class States:
    """The distributions that an utterance's phonemes use: (phonemes, states) arrays."""

    spectrum: Ints
    aperiodicity: Ints
    pitch: Ints
    duration_means: Floats
    """In frames."""
    duration_variances: Floats


@dataclass(frozen=True, eq=False)
class AcousticModel:
    """Streams are in the units of `Trajectories`, whatever file they came from."""

    questions: FieldQuestions | PatternQuestions
    duration: Stream
    """One tree; a leaf holds the length of each state in frames."""
    spectrum: Stream
    aperiodicity: Stream
    pitch: Stream
    """Multi-space, in semitones: from MIDI key 0, or from the note in a note-relative model."""
    phonemes: tuple[str, ...]
    """The phonemes that it was trained on."""
    phoneme_table: PhonemeTable
    """By which its contexts are numbered, and so whatever else was fitted to those numbers."""
    global_variance: Floats | None = None
    """(spectrum.size,). The variance of each coefficient over an utterance's sounding frames."""
    labels: Literal["saezuri", "openjtalk", "sinsy"] = "saezuri"
    """Which contexts its questions are about."""
    register: Register | None = None

    def __post_init__(self) -> None:
        streams = (self.spectrum, self.aperiodicity, self.pitch)
        if any(len(stream.trees) != self.duration.size for stream in streams):
            raise FormatError("the streams differ in their number of states", "bad-model")
        if self.pitch.voiced is None or self.pitch.size != 1:
            raise FormatError("the pitch stream is not multi-space", "bad-model")
        if self.aperiodicity.size != len(APERIODICITY_BANDS_HZ):
            raise FormatError("the aperiodicity stream has the wrong number of bands", "bad-model")
        if self.global_variance is not None and self.global_variance.shape != (self.spectrum.size,):
            raise FormatError("the global variance does not fit the spectrum", "bad-model")
        if (self.labels == "saezuri") != isinstance(self.questions, FieldQuestions):
            raise FormatError("the questions do not fit the label format", "bad-model")
        if isinstance(self.questions, FieldQuestions):
            asked = {name for question in self.questions.questions for name in question.among}
            if not asked <= set(self.phoneme_table):
                raise FormatError("a tree asks about a phoneme that its table lacks", "bad-model")
        if self.duration.means.min() < 0:
            raise FormatError("a state's duration is negative", "bad-model")
        for stream in (self.duration, *streams):
            stream.check_questions(len(self.questions))

    def check_fields(self, known: Iterable[str]) -> None:
        """Raises if a question is about neither a phoneme nor one of these fields."""
        if isinstance(self.questions, FieldQuestions):
            asked = {question.field for question in self.questions.questions}
            if unknown := asked - {*PHONEME_FIELDS, *known}:
                raise FormatError(
                    "a tree asks about {field}, which is unknown",
                    "bad-model",
                    field=min(unknown)[:40],
                )

    def states(self, contexts: Contexts) -> States:
        return self.states_for(self.questions.answers(contexts))

    def states_for(self, answers: Sequence[Answers]) -> States:
        duration = self.duration.lookup(answers)[:, 0]
        return States(
            self.spectrum.lookup(answers),
            self.aperiodicity.lookup(answers),
            self.pitch.lookup(answers),
            self.duration.means[duration].astype(float),
            self.duration.variances[duration].astype(float),
        )


def by_window(stream: Stream, values: Floats) -> Floats:
    """A stream's means or variances as (leaves, windows, size)."""
    return values.reshape(len(values), len(stream.windows), stream.size)
