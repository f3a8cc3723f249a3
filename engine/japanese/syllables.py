"""Notes with their phonemes, and the line of phonemes that a phrase of them makes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.japanese.lyrics import HOLD, read_lyric
from engine.japanese.phonemes import DEVOICED_VOWELS, VOWELS
from engine.japanese.sung_notes import SungNote

SHORTEST_REST_S = 0.05
"""A shorter gap is a sequencer's gate time, not a rest: the note is held through it."""
PHRASE_REST_S = 0.3
"""From this length on, a rest holds a release and the next consonant, and so parts two phrases."""
SINGABLE = frozenset((*VOWELS, "N"))
"""What can carry a note."""


@dataclass(frozen=True, slots=True)
class Syllable:
    start_s: float
    end_s: float
    key: int
    phonemes: tuple[str, ...]

    @property
    def length_s(self) -> float:
        return self.end_s - self.start_s

    @property
    def nucleus(self) -> int:
        """The place of the phoneme that lands on the beat."""
        for carriers in (SINGABLE, DEVOICED_VOWELS):
            for place, name in enumerate(self.phonemes):
                if name in carriers:
                    return place
        return 0


def held_sound(lyrics_backwards: Iterable[str], otherwise: str = "a") -> str:
    """What a hold sings after these lyrics, the latest first."""
    for lyric in lyrics_backwards:
        for mora in reversed(read_lyric(lyric).morae):
            if mora[-1] in SINGABLE:
                return mora[-1]
    return otherwise


def to_syllables(notes: Iterable[SungNote], held: str = "a") -> tuple[Syllable, ...]:
    """A note that starts with ー or っ goes on with the vowel before it: at first, `held`."""
    syllables = []
    for note in notes:
        phonemes = [name for mora in note.morae for name in mora]
        if phonemes[0] == HOLD or phonemes == ["cl"]:
            phonemes.insert(0, held)
        phonemes = [name for name in phonemes if name != HOLD]
        held = next((name for name in reversed(phonemes) if name in SINGABLE), held)
        syllables.append(Syllable(note.start_s, note.end_s, note.key, tuple(phonemes)))
    return tuple(syllables)


@dataclass(frozen=True, eq=False)
class Line:
    """A phrase's phonemes, with a pause at each end and at each rest. Tuples run by phoneme."""

    syllables: tuple[Syllable, ...]
    phonemes: tuple[str, ...]
    owners: tuple[int, ...]
    """Its syllable. For a pause, the one before it, or else the first."""
    places: tuple[int, ...]
    """Its place in that syllable; -1 for a pause."""
    beats: tuple[tuple[int, float], ...]
    """(phoneme, seconds) where the score says when one starts: each nucleus, and each release."""

    @property
    def keys(self) -> list[int]:
        return [self.syllables[owner].key for owner in self.owners]


def rests_after(syllables: Sequence[Syllable]) -> list[bool]:
    gaps_s = [following.start_s - each.end_s for each, following in pairwise(syllables)]
    return [*(gap_s >= SHORTEST_REST_S for gap_s in gaps_s), True]


def make_line(syllables: Sequence[Syllable]) -> Line:
    rows, beats = [("pau", 0, -1)], []
    for owner, (syllable, rest) in enumerate(zip(syllables, rests_after(syllables), strict=True)):
        beats.append((len(rows) + syllable.nucleus, syllable.start_s))
        rows += [(name, owner, place) for place, name in enumerate(syllable.phonemes)]
        if rest:
            beats.append((len(rows), syllable.end_s))
            rows.append(("pau", owner, -1))
    phonemes, owners, places = zip(*rows, strict=True)
    return Line(tuple(syllables), phonemes, owners, places, tuple(beats))
