"""The factors of the QT1 model that gives each mora its pitch."""

import numpy as np

from engine.constants import Ints
from engine.hsmm.contexts import PhonemeTable, phoneme_ids
from engine.voices.speech.script import Script

_PLAIN_ITEMS = (
    "from nucleus", "tone", "place", "length", "word kind", "phrases before", "falls before",
    "morae before", "morae after", "groups before",
)  # fmt: skip


def pitch_factors(script: Script, table: PhonemeTable) -> dict[str, Ints]:
    """(morae,) categories. QT1 only adds, so factors that act together are crossed."""
    fields = script.mora_fields
    opening, tone = np.minimum(fields["place"], 2), fields["tone"]
    closing, is_last_group = np.minimum(fields["left"], 2), fields["groups after"] == 0
    crossed = {
        "from nucleus × opening": 3 * fields["from nucleus"] + opening,
        "phrase before × opening": 3 * fields["phrase before"] + opening,
        "phrase before × tone": 3 * fields["phrase before"] + tone,
        "phrase after × closing": 3 * fields["phrase after"] + closing,
        "phrase after × tone": 3 * fields["phrase after"] + tone,
        "falls before × tone": 3 * fields["falls before"] + tone,
        "morae after × last group": 2 * fields["morae after"] + is_last_group,
    }
    first, last = (phoneme_ids([m.phonemes[at] for m in script.morae], table) for at in (0, -1))
    # A mora with no consonant shares a syllable, and so its rise or fall, with the one before.
    heavy = np.append((first == last)[1:], False)
    sounds = {
        "first phoneme": first,
        "last phoneme": last,
        "next phoneme": np.append(first[1:], phoneme_ids(["sil"], table)),
        "heavy × opening": 3 * heavy + opening,
    }
    return {item: fields[item] for item in _PLAIN_ITEMS} | crossed | sounds
