"""The tunes that the voice studio asks for. The last two hold every vowel, low and high.

A row of tunes.tsv holds the words and then the notes, each as `lyric,semitones,beats`. The
semitones count from the middle of the singer's range, and a rest has no lyric. Takes are named by
the row, so a new tune goes at the end.
"""

from dataclasses import dataclass, replace

import resources
from engine.adapt.prompts import Prompt
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap

USUAL_MIDDLE_KEY = 57
_TEMPO = Tempo(0, 100.0)
TICK_S = _TEMPO.seconds_per_tick
BEAT_S = TICKS_PER_QUARTER * TICK_S


@dataclass(frozen=True, slots=True)
class Tune(Prompt):
    notes: tuple[Note, ...]
    """Tick 0 is the start of the take. The first beat is left for a breath."""
    middle_key: int = USUAL_MIDDLE_KEY

    @property
    def length_s(self) -> float:
        return self.notes[-1].end_tick * TICK_S

    @property
    def keys(self) -> tuple[int, int]:
        """The lowest and the highest."""
        return min(note.key for note in self.notes), max(note.key for note in self.notes)

    def around(self, middle_key: int) -> "Tune":
        up = middle_key - self.middle_key
        notes = tuple(replace(note, key=note.key + up) for note in self.notes)
        return replace(self, notes=notes, middle_key=middle_key)

    def score(self) -> Project:
        return Project(self.text, TempoMap((_TEMPO,)), (SingingTrack(notes=self.notes),))


def _read_tune(number: int, row: str) -> Tune:
    words, melody = row.split("\t")
    notes, tick = [], TICKS_PER_QUARTER
    for lyric, semitones, beats in (note.split(",") for note in melody.split()):
        length = round(float(beats) * TICKS_PER_QUARTER)
        if lyric:
            notes.append(Note(tick, length, USUAL_MIDDLE_KEY + int(semitones), lyric))
        tick += length
    return Tune(f"tune{number:02}", words, words, tuple(notes))


_ROWS = (resources.FOLDER / "tunes.tsv").read_text(encoding="utf-8").splitlines()
TUNES = tuple(_read_tune(number, row) for number, row in enumerate(_ROWS, 1))
