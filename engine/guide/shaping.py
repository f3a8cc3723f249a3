"""The drawn pitch and the loudness that give a sung phrase a guide's."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from engine.constants import Floats
from engine.guide.staging import Lead, StagedPhrase
from engine.guide.strokes import Reach
from engine.guide.tracing import (
    at_frames,
    bridged,
    in_octave,
    level_gaps_db,
    vowel_frames,
    warped_frames,
)
from engine.japanese.syllables import PHRASE_REST_S

_STRAY_SEMITONES = 7.0
"""Further than this from a note and its neighbours, a pitch is the tracker's slip."""
_RELEASE_S = 0.06


@dataclass(frozen=True, eq=False)
class Tracing:
    """A performed phrase beside the guide. Arrays run by the performance's frames."""

    lead: Lead
    phrase: StagedPhrase

    @cached_property
    def frames(self) -> Floats:
        """The guide's. A vowel that is sung on into a breath is not stretched to fill it."""
        knots = []
        for note, row in self.phrase.phonemes.items():
            starts, nucleus = self.lead.heard[note].starts, self.lead.syllables[note].nucleus
            timed = row if self.lead.has_words else row[nucleus : nucleus + 1]
            knots += [(each.start_s, start) for each, start in zip(timed, starts, strict=False)]
        return warped_frames(self.phrase.performance.times_s, knots)

    def reach(self, note: int) -> Reach:
        """From its beat to the next note's; beside a rest, as far as it sounds."""
        anchor, row, heard = self.phrase.anchor(note), self.phrase.phonemes[note], self.lead.heard
        before_s, after_s = self._to_next_s(note - 1), self._to_next_s(note)
        joins_before = before_s is not None and note - 1 in heard
        joins_after = after_s is not None and note + 1 in heard
        start_s = anchor.start_s if joins_before else min(row[0].start_s, anchor.start_s)
        end_s = anchor.end_s + _RELEASE_S if after_s is None else anchor.start_s + after_s
        return Reach(start_s, end_s, not joins_before, not joins_after)

    def _to_next_s(self, note: int) -> float | None:
        """From its beat to the next, if that is in the same phrase."""
        this, following = self.lead.syllables.get(note), self.lead.syllables.get(note + 1)
        if not this or not following or following.start_s - this.end_s >= PHRASE_REST_S:
            return None
        return following.start_s - this.start_s

    def pitch_midi(self, trusted: Floats, own: Floats, in_tune: bool) -> Floats:
        """`trusted` is the guide's pitch, and `own` the voice's, for where the guide has none."""
        notes = [
            note
            for note in range(min(self.phrase.phonemes) - 1, max(self.phrase.phonemes) + 2)
            if note in self.lead.heard
        ]
        heard = [self.lead.heard[note] for note in notes]
        keys = np.array([self.lead.syllables[note].key for note in notes])
        turns = np.maximum.accumulate([each.vowel.start for each in heard])
        owners = np.maximum(np.searchsorted(turns, self.frames, "right") - 1, 0)
        nearby = keys[np.clip(owners[:, None] + (-1, 0, 1), 0, len(keys) - 1)]
        low, high = nearby.min(axis=1), nearby.max(axis=1)
        pitch = at_frames(trusted, self.frames) - np.array([n.semitones for n in heard])[owners]
        pitch = in_octave(pitch, low, high, owners)
        stray = np.abs(pitch - np.clip(pitch, low, high)) > _STRAY_SEMITONES
        pitch[stray] = np.nan
        pitch[(self.frames < heard[0].starts[0]) | (self.frames >= heard[-1].starts[-1])] = np.nan
        pitch = bridged(pitch, own)
        if in_tune:
            cores = np.maximum.accumulate(np.ravel([(n.core.start, n.core.stop) for n in heard]))
            pitch = pitch - np.interp(self.frames, cores, np.repeat([n.off_key for n in heard], 2))
        return pitch

    @cached_property
    def level_gaps_db(self) -> Floats:
        performance = self.phrase.performance
        vowels = vowel_frames(performance, chain(*self.phrase.phonemes.values()))
        return level_gaps_db(self.lead.guide, self.frames, performance, vowels)
