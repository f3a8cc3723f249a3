"""A line of phonemes as the labels that Sinsy's voices ask about."""

from engine.errors import SaezuriError
from engine.hsmm.contexts import Contexts
from engine.japanese.syllables import Line, rests_after
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import Tempo, TempoMap
from engine.voices.htsvoice.sinsy_labels import sinsy_labels

_LEAD_IN_TICKS = 4 * TICKS_PER_QUARTER


def sinsy_contexts(line: Line, bpm: float) -> Contexts:
    """The phrase is written out as a song of its own, after a bar's rest."""
    tempo_map = TempoMap((Tempo(0, bpm),))
    syllables, first_s = line.syllables, line.syllables[0].start_s
    notes, start = [], _LEAD_IN_TICKS
    for at, (syllable, rest) in enumerate(zip(syllables, rests_after(syllables), strict=True)):
        next_s = syllables[at + 1].start_s if at + 1 < len(syllables) else syllable.end_s
        end, following = (
            _LEAD_IN_TICKS + round(tempo_map.tick(time_s - first_s))
            for time_s in (syllable.end_s if rest else next_s, next_s)
        )
        end = max(end, start + 1)
        notes.append(Note(start, end - start, syllable.key, f"[{' '.join(syllable.phonemes)}]"))
        start = max(following, end + 1) if rest else end
    labels = sinsy_labels(notes, tempo_map, as_sinsy=False)
    if len(labels) != len(line.phonemes):
        raise SaezuriError(
            "this voice lacks a phoneme of the lyrics, and has nothing near it", "missing-phoneme"
        )
    return Contexts(line.phonemes, labels=tuple(label.text for label in labels))
