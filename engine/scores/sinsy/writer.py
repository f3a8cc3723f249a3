"""A track as an HTS label file, timed by the score alone."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from engine.japanese.phonemes import CONSONANTS
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap
from engine.storage.label_files import Label, format_labels
from engine.voices.htsvoice.sinsy_labels import SinsyLabel, sinsy_labels

_CONSONANT_S = 0.07


def _in_turn(note: Sequence[SinsyLabel]) -> Iterator[Label]:
    """Shares a note among its phonemes: a short while for each consonant, the rest evenly."""
    start_s, end_s = note[0].start_s, note[0].end_s
    is_short = [label.phoneme in CONSONANTS for label in note]
    short_s = long_s = (end_s - start_s) / len(note)
    if not all(is_short):
        short_s = min(short_s, _CONSONANT_S)
        long_s = (end_s - start_s - short_s * sum(is_short)) / is_short.count(False)
    times = list(accumulate((short_s if short else long_s for short in is_short), initial=start_s))
    times[-1] = end_s
    for place, label in enumerate(note):
        if end_s > start_s:
            yield Label(times[place], times[place + 1], label.phoneme)


def label_text(track: SingingTrack, tempo_map: TempoMap, *, full: bool) -> str:
    """Full-context labels carry their note's times, as Sinsy's do; mono labels follow in turn."""
    labels = sinsy_labels(track.notes, tempo_map)
    if full:
        return format_labels(Label(label.start_s, label.end_s, label.text) for label in labels)
    notes = groupby(labels, key=lambda label: (label.start_s, label.end_s))
    return format_labels(label for _, note in notes for label in _in_turn(list(note)))
