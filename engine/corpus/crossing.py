"""Made-up contexts: accent phrases for bare phonemes, and notes for speech."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.speech.alignment import AlignedSpeech
from engine.japanese.phonemes import NUCLEI, SILENCES
from engine.japanese.syllables import SHORTEST_REST_S, Line, Syllable, make_line
from engine.project.sentences import AccentPhrase, Mora

_PHRASE_MORAE = 5
_ACCENT = 3


def phrases_for(phonemes: Sequence[str]) -> tuple[AccentPhrase, ...]:
    """Accent phrases of a usual length and accent, which pause where the phonemes do."""
    phrases = []
    for silent, run in groupby(phonemes, lambda name: name in SILENCES):
        if silent:
            continue
        names = tuple(run)
        ends = [n for n, name in enumerate(names, 1) if name in NUCLEI or n == len(names)]
        morae = [Mora("", names[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
        for first in range(0, len(morae), _PHRASE_MORAE):
            part, is_last = morae[first:][:_PHRASE_MORAE], first + _PHRASE_MORAE >= len(morae)
            phrases.append(AccentPhrase(tuple(part), _ACCENT * (len(part) > _ACCENT), is_last))
    return tuple(phrases)


def line_for(speech: AlignedSpeech, key: int) -> Line:
    """A note a mora, around `key`. It has a phoneme for each of the script's."""
    script, edges_s, pitches = speech.script, speech.edges * FRAME_S, speech.mora_pitches()
    voiced = np.isfinite(pitches)
    steps = (
        np.where(voiced, pitches - np.median(pitches[voiced]), 0) if voiced.any() else voiced * 0
    )
    starts_s, syllables = np.append(edges_s[script.vowels], np.inf), []
    for at, (mora, vowel) in enumerate(zip(script.morae, script.vowels, strict=True)):
        end_s = starts_s[at + 1]
        if script.owners[vowel + 1] < 0:
            end_s = min(edges_s[vowel + 1], end_s - 1.1 * SHORTEST_REST_S)
        syllables.append(Syllable(starts_s[at], end_s, key + round(steps[at]), mora.phonemes))
    return make_line(syllables)
