"""What the singing trees may ask (Sako et al. 2004, section 2.1, and more)."""

import numpy as np

from engine.hsmm.contexts import Contexts
from engine.japanese.phonemes import PHONEMES
from engine.japanese.syllables import Line, rests_after

REACH_NOTES = 2
"""No context looks further, so a long phrase can be sung in pieces that agree where they meet."""
_LONGEST_CS = 200
_NOTE_FIELDS = (
    "key", "interval_before", "interval_after", "length", "length_before", "length_after",
    "notes_before", "notes_after", "note_phonemes",
)  # fmt: skip
SINGING_FIELDS = (*_NOTE_FIELDS, "from_nucleus", "to_note_end", "repeats", "is_repeated")


def singing_contexts(line: Line) -> Contexts:
    """Intervals are in semitones and lengths in 10 ms; both are 0 across a rest."""
    syllables = line.syllables
    count, rest_after = len(syllables), rests_after(syllables)
    lengths = [min(round(100 * each.length_s), _LONGEST_CS) for each in syllables]
    notes = []
    for at, syllable in enumerate(syllables):
        joined_before, joined_after = not rest_after[at - 1], not rest_after[at]
        notes.append(
            (
                syllable.key,
                syllable.key - syllables[at - 1].key if joined_before else 0,
                syllables[at + 1].key - syllable.key if joined_after else 0,
                lengths[at],
                lengths[at - 1] if joined_before else 0,
                lengths[at + 1] if joined_after else 0,
                min(at, REACH_NOTES),
                min(count - 1 - at, REACH_NOTES),
                len(syllable.phonemes),
            )
        )
    owners, places = list(line.owners), np.array(line.places)
    fields = dict(zip(_NOTE_FIELDS, np.array(notes)[owners].T, strict=True))
    nuclei = np.array([syllable.nucleus for syllable in syllables])[owners]
    fields["from_nucleus"] = np.where(places < 0, 0, places - nuclei)
    fields["to_note_end"] = np.where(places < 0, 0, fields["note_phonemes"] - 1 - places)
    same = np.array([a == b for a, b in zip(line.phonemes, line.phonemes[1:], strict=False)], int)
    fields["repeats"], fields["is_repeated"] = np.append(0, same), np.append(same, 0)
    return Contexts.of(line.phonemes, PHONEMES, "pau", fields)
