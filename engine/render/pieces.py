"""Which stretch of a performance is a phrase's own. A long legato is sung in overlapping pieces."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.voices.performance import Performance, TimedPhoneme

_CROSSFADE_S = 0.02
_CUT_MARGIN_FRAMES = 8
_FADE_REACH_SAMPLES = 2 * _CUT_MARGIN_FRAMES * FRAME_SAMPLES


@dataclass(frozen=True, slots=True)
class Piece:
    """By default, all of the performance as it is."""

    notes: tuple[int, ...] = ()
    """For each syllable its note, counted from the piece's first. Negative for a note of the piece
    before, and past the piece's own for one of the piece after: those are sung only for context."""
    note_count: int = 0
    """The piece's own notes, those hidden under a chord included."""
    start_s: float | None = None
    end_s: float | None = None
    """Where it takes over from the piece before and hands on to the next."""
    release_s: float = 0.0
    """The fade at its end, if no piece follows."""

    def frames(self, whole: Performance) -> slice:
        def frame(time_s: float, margin: int) -> int:
            return max(round((time_s - whole.start_s) / FRAME_S) + margin, 0)

        return slice(
            0 if self.start_s is None else frame(self.start_s, -_CUT_MARGIN_FRAMES),
            None if self.end_s is None else frame(self.end_s, _CUT_MARGIN_FRAMES),
        )

    def of(self, whole: Performance) -> Performance:
        """Without the notes that were sung only for context, and with an anchor for each own."""
        if self.notes == tuple(range(self.note_count)):
            return whole
        own, frames = range(self.note_count), self.frames(whole)
        syllables = [self._nearest_syllable(note) for note in own]
        sung = [at if self.notes[at] == note else None for note, at in enumerate(syllables)]
        return replace(
            whole,
            start_s=whole.start_s + frames.start * FRAME_S,
            trajectories=whole.trajectories[frames],
            phonemes=tuple(self._renumbered(each) for each in whole.phonemes if self._owns(each)),
            anchors=tuple(whole.anchors[at] for at in syllables),
            vibratos=tuple(None if at is None else whole.vibratos[at] for at in sung),
            waves=whole.waves and tuple(None if at is None else whole.waves[at] for at in sung),
        )

    def _nearest_syllable(self, note: int) -> int:
        """A note hidden under a chord borrows the place of a sung one nearby."""
        return min(range(len(self.notes)), key=lambda at: abs(self.notes[at] - note))

    def _owns(self, phoneme: TimedPhoneme) -> bool:
        if phoneme.anchor >= 0:
            return 0 <= self.notes[phoneme.anchor] < self.note_count
        return (self.start_s is None or phoneme.start_s >= self.start_s) and (
            self.end_s is None or phoneme.start_s < self.end_s
        )

    def _renumbered(self, phoneme: TimedPhoneme) -> TimedPhoneme:
        return (
            replace(phoneme, anchor=self.notes[phoneme.anchor]) if phoneme.anchor >= 0 else phoneme
        )

    def fade(self, samples: Floats, first_s: float) -> None:
        """In place. At a cut, an equal-power cross-fade with the other piece."""
        reach, last_s = _FADE_REACH_SAMPLES, first_s + len(samples) / SAMPLE_RATE

        def rise(zero_s: float, length_s: float) -> Floats:
            shares = (np.arange(min(reach, len(samples))) / SAMPLE_RATE - zero_s) / length_s
            return np.sin(np.pi / 2 * np.clip(shares, 0, 1))

        if self.start_s is not None:
            samples[:reach] *= rise(self.start_s - first_s - _CROSSFADE_S / 2, _CROSSFADE_S)
        if self.end_s is not None:
            samples[-reach:] *= rise(last_s - self.end_s - _CROSSFADE_S / 2, _CROSSFADE_S)[::-1]
        elif self.release_s:
            samples[-reach:] *= rise(0, self.release_s)[::-1]


WHOLE = Piece()
