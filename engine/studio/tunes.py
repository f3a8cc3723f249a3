"""The tunes that the voice studio asks for: a level one, a low one, leaps, and runs.

A row of tunes.tsv holds the words and then the notes, each as `lyric,semitones,beats`. The
semitones count from the middle of the singer's range, and a rest has no lyric.
"""

from dataclasses import dataclass, replace

import numpy as np

import resources
from engine.constants import SAMPLE_RATE, Floats
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from engine.studio.prompts import Prompt

USUAL_MIDDLE_KEY = 57
COUNT_IN_BEATS = 4
_TEMPO = Tempo(0, 100.0)
TICK_S = _TEMPO.seconds_per_tick
BEAT_S = TICKS_PER_QUARTER * TICK_S
_CLICK_KEY, _CLICK_S, _FADE_S = 88, 0.05, 0.02
_PARTIALS = (0.16, 0.08, 0.04)
"""A laptop's speakers cannot play a low note's first."""


@dataclass(frozen=True, slots=True)
class Tune(Prompt):
    notes: tuple[Note, ...]
    """Tick 0 is the start of the count-in, and of the take."""
    middle_key: int = USUAL_MIDDLE_KEY

    @property
    def length_s(self) -> float:
        return self.notes[-1].end_tick * TICK_S

    def around(self, middle_key: int) -> "Tune":
        up = middle_key - self.middle_key
        notes = tuple(replace(note, key=note.key + up) for note in self.notes)
        return replace(self, notes=notes, middle_key=middle_key)

    def score(self) -> Project:
        return Project(self.text, TempoMap((_TEMPO,)), (SingingTrack(notes=self.notes),))

    def guide(self) -> Floats:
        """The count-in, which also gives the first note, and then the melody."""
        tones = [(beat * BEAT_S, _CLICK_S, _CLICK_KEY) for beat in range(COUNT_IN_BEATS)]
        tones.append((_CLICK_S, 2 * BEAT_S, self.notes[0].key))
        tones += [(n.start_tick * TICK_S, n.length_ticks * TICK_S, n.key) for n in self.notes]
        samples = np.zeros(int(self.length_s * SAMPLE_RATE) + 1)
        for start_s, length_s, key in tones:
            tone, first = _tone(key, length_s), int(start_s * SAMPLE_RATE)
            samples[first : first + len(tone)] += tone
        return samples


def _tone(key: int, length_s: float) -> Floats:
    times_s = np.arange(int(length_s * SAMPLE_RATE)) / SAMPLE_RATE
    phase = 2 * np.pi * 440 * 2 ** ((key - 69) / 12) * times_s
    tone: Floats = np.minimum(np.minimum(times_s, length_s - times_s) / _FADE_S, 1)
    tone *= sum(level * np.sin(n * phase) for n, level in enumerate(_PARTIALS, 1))
    return tone


def _read_tune(number: int, row: str) -> Tune:
    words, melody = row.split("\t")
    notes, tick = [], COUNT_IN_BEATS * TICKS_PER_QUARTER
    for lyric, semitones, beats in (note.split(",") for note in melody.split()):
        length = round(float(beats) * TICKS_PER_QUARTER)
        if lyric:
            notes.append(Note(tick, length, USUAL_MIDDLE_KEY + int(semitones), lyric))
        tick += length
    return Tune(f"tune{number:02}", words, words, tuple(notes))


_ROWS = (resources.FOLDER / "tunes.tsv").read_text(encoding="utf-8").splitlines()
TUNES = tuple(_read_tune(number, row) for number, row in enumerate(_ROWS, 1))
