"""A phrase as tones and the joins between them: the same for a recording and for synthesis."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.japanese.phonemes import CLASSES, UNVOICED
from engine.japanese.syllables import SINGABLE, Line, rests_after
from engine.voices.singing.contexts import REACH_NOTES
from engine.voices.singing.gestures import Cuts
from engine.voices.singing.timing import LEAD_FRAMES, TAIL_FRAMES

_HEAD_SHARE, _HEAD_FRAMES = 0.7, 60
_TAIL_SHARE, _TAIL_FRAMES = 0.6, 40
"""How far a join reaches into the tone after it and the tone before, at the most."""
_CORE_SHARES, _CORE_FRAMES = (0.3, 0.2), 24
_GLIDE_SHARES = (0.25, 0.3)
"""Of those reaches, so that the glide is warped as a contour is."""
_LONGEST_CS = 1000
CONSONANT_KINDS = (
    ("w", "y"),
    CLASSES["nasal consonant"],
    CLASSES["liquid"],
    CLASSES["voiced obstruent"],
    CLASSES["aspirate"],
    tuple(UNVOICED),
)
"""By how they bend the pitch. A join's `consonant` counts these from 1, and is 0 without one."""
_KIND = {name: at for at, kind in reversed([*enumerate(CONSONANT_KINDS, 1)]) for name in kind}


@dataclass(frozen=True, eq=False)
class Tones:
    """A tone is an unbroken run of one note's vowels; in a note with none, its nucleus.

    Contexts come from the score alone, so that they do not depend on where the frames fall.
    """

    frames: int
    owners: Ints
    """Each tone's syllable. The other arrays run by tone too."""
    leads: Ints
    """The first frame of the consonants before it."""
    starts: Ints
    ends: Ints
    keys: Ints
    lengths_cs: Ints
    consonants: Ints
    opens: Bools
    """Whether it follows a rest."""

    def __len__(self) -> int:
        return len(self.owners)

    @cached_property
    def closes(self) -> Bools:
        return np.append(self.opens[1:], True)

    @cached_property
    def intervals(self) -> Ints:
        """From the tone before; 0 after a rest."""
        return np.diff(self.keys, prepend=0) * ~self.opens

    @cached_property
    def heads(self) -> Ints:
        """The frame by which its attack is over."""
        reach = np.minimum(_HEAD_SHARE * (self.ends - self.starts), _HEAD_FRAMES)
        return self.starts + np.ceil(reach).astype(int)

    @cached_property
    def tails(self) -> Ints:
        """The frame from which it prepares for what follows."""
        reach = np.minimum(_TAIL_SHARE * (self.ends - self.starts), _TAIL_FRAMES)
        return self.ends - np.ceil(reach).astype(int)

    @cached_property
    def cores(self) -> Ints:
        """(tones, 3), as `note_cores` gives them."""
        inward = np.minimum(np.outer(_CORE_SHARES, self.ends - self.starts), _CORE_FRAMES)
        first, last = inward.astype(int)
        return np.column_stack([self.owners, self.starts + first, self.ends - last])

    @cached_property
    def joins(self) -> Cuts:
        """The way into each tone, and then the way out of each that a rest follows."""
        opens, closes, lengths = self.opens, self.closes, self.lengths_cs
        early = np.maximum(self.leads - LEAD_FRAMES, 0)
        late = np.minimum(self.ends + TAIL_FRAMES, self.frames)
        tails, ends = (np.where(opens, early, np.roll(x, 1)) for x in (self.tails, self.ends))
        before, none = np.roll(lengths, 1) * ~opens, np.zeros(len(self), int)
        earlier, later = np.roll(self.intervals, 1) * ~opens, np.roll(self.intervals, -1)
        entries = opens, none, self.intervals, self.consonants, before, lengths, earlier, later
        exits = none, closes, none, none, lengths, none, self.intervals, none
        ways_in = np.column_stack([tails, ends, self.starts, self.heads, *entries])
        ways_out = np.column_stack([self.tails, self.ends, late, late, *exits])[closes]
        return Cuts(*np.hsplit(np.vstack([ways_in, ways_out]), [4]))

    @cached_property
    def holds(self) -> Cuts:
        since, until = (
            np.where(edge, 0, np.where(np.roll(edge, step), 1, REACH_NOTES))
            for edge, step in ((self.opens, 1), (self.closes, -1))
        )
        contexts = self.lengths_cs, self.intervals, np.roll(self.intervals, -1), since, until
        return Cuts(np.column_stack([self.starts, self.ends]), np.column_stack(contexts))

    @cached_property
    def glide(self) -> Floats:
        """(frames,). The keys, each step eased over the consonant: what contours depart from."""
        return np.interp(self._places, np.arange(len(self)), self.keys)

    @property
    def steps(self) -> Floats:
        """(frames,). The glide without the steps that lie in rests."""
        return np.interp(self._places, np.arange(len(self)), np.cumsum(self.intervals))

    @cached_property
    def _places(self) -> Floats:
        """(frames,). The number of the tone, and a fraction on the way to the next."""
        first = (self.ends - _GLIDE_SHARES[0] * (self.ends - self.tails))[:-1]
        last = (self.starts + _GLIDE_SHARES[1] * (self.heads - self.starts))[1:]
        mid_rest = (self.ends[:-1] + self.leads[1:]) / 2
        first, last = np.where(self.opens[1:], [mid_rest - 0.1, mid_rest + 0.1], [first, last])
        knots = np.append(-1, np.column_stack([first, last]))
        place = np.interp(np.arange(self.frames), knots, np.arange(len(knots)) // 2)
        whole = np.floor(place)
        return whole + np.sin(np.pi / 2 * (place - whole)) ** 2

    def centres(self, values: Floats) -> Floats:
        """The median of (frames,) values in each tone's core."""
        spans = self.cores[:, 1:].tolist()
        return np.array([np.sort(values[a:b])[(b - a) // 2] for a, b in spans])


def find_tones(line: Line, edges: Ints) -> Tones:
    rests, frames = rests_after(line.syllables), edges.tolist()
    rows: list[list[int]] = []
    lead, consonant, extends = frames[1], 0, False
    for at, (name, owner, place) in enumerate(
        zip(line.phonemes, line.owners, line.places, strict=True)
    ):
        start, end = frames[at : at + 2]
        if name not in SINGABLE and place != line.syllables[owner].nucleus:
            lead, consonant = (end, 0) if place < 0 else (lead, _KIND.get(name, 0))
            extends = False
        elif extends and rows[-1][0] == owner:
            rows[-1][3] = lead = end
        elif end > start:
            rows.append([owner, lead, start, end, consonant])
            lead, consonant, extends = end, 0, True
    owners, leads, starts, ends, consonants = np.array(rows, int).reshape(-1, 5).T
    shares = Counter(owners.tolist())
    notes = [(line.syllables[owner], shares[owner]) for owner in owners.tolist()]
    # Usual lengths lie on a half, where the rounding of a phrase's times would tip them either way.
    lengths_cs = [int(100 * each.length_s / count + 0.513) for each, count in notes]
    return Tones(
        frames[-1],
        owners,
        leads,
        starts,
        ends,
        np.array([each.key for each, _ in notes], int),
        np.clip(np.array(lengths_cs, int), 1, _LONGEST_CS),
        consonants,
        np.diff(np.cumsum([0, *rests])[owners], prepend=-1) > 0,
    )


def smoothed(values: Floats, reach_frames: int) -> Floats:
    """A moving average under a raised cosine that reaches this far each way."""
    ends = [values[0]] * reach_frames, values, [values[-1]] * reach_frames
    return np.convolve(np.concatenate(ends), _window(reach_frames), "valid")


@cache
def _window(reach_frames: int) -> Floats:
    window = np.hanning(2 * reach_frames + 3)[1:-1]
    return window / window.sum()
