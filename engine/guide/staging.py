"""A track's notes as the renderer performs them, which is what edits are measured from."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from engine.guide.aligning import HeardNote
from engine.guide.guide import Guide
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import Syllable, to_syllables
from engine.messages import Message
from engine.progress import Progress
from engine.project.project import Project, SingingTrack
from engine.project.tempo import TempoMap
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from engine.voices.performance import Anchor, Performance, TimedPhoneme


@dataclass(frozen=True, eq=False)
class Lead:
    """A guide beside a track's notes, which go by their indices."""

    guide: Guide
    offset_s: float
    """Where its first sample lies in the project."""
    syllables: Mapping[int, Syllable]
    heard: Mapping[int, HeardNote]
    """Of the notes that are to follow it."""
    has_words: bool


def syllables_of(track: SingingTrack, tempo_map: TempoMap) -> dict[int, Syllable]:
    sung = sung_notes(track, tempo_map)
    return dict(zip((note.index for note in sung), to_syllables(sung), strict=True))


@dataclass(frozen=True, eq=False)
class StagedPhrase:
    origin_s: float
    performance: Performance
    first: int
    phonemes: dict[int, list[TimedPhoneme]]
    """Of the chosen notes, in order, by their index in the track."""

    def anchor(self, note: int) -> Anchor:
        return self.performance.anchors[note - self.first]


def stage(
    track: SingingTrack,
    tempo_map: TempoMap,
    notes: Collection[int],
    renderer: Renderer,
    progress: Progress,
) -> list[StagedPhrase]:
    """The phrases that hold any of these notes."""
    placements = [
        each
        for each in Planner().plan(Project("", tempo_map, (track,)))
        if any(each.first + at in notes for at in range(each.phrase.piece.note_count))
    ]
    phrases = []
    for done, each in enumerate(placements, 1):
        performance = renderer.perform(each.phrase)
        phonemes: dict[int, list[TimedPhoneme]] = {}
        for phoneme in performance.phonemes:
            if phoneme.anchor >= 0 and each.first + phoneme.anchor in notes:
                phonemes.setdefault(each.first + phoneme.anchor, []).append(phoneme)
        phrases.append(StagedPhrase(each.origin_s, performance, each.first, phonemes))
        progress(Message("Following", "following"), done, len(placements))
    return phrases
