"""Why a note is not sung as written, in the user's language."""

from engine.japanese.lyrics import KANJI, read_lyric
from engine.japanese.sung_notes import sung_spans
from gui.i18n import tr
from gui.roll.note_surface import NoteSurface


def problem_text(surface: NoteSurface, index: int) -> str:
    """Empty for a note without a problem."""
    if not surface.problems(range(index, index + 1)):
        return ""
    note = surface.notes[index]
    around = surface.between_ticks(note.start_tick, note.start_tick)
    if index - around.start not in dict(sung_spans(surface.notes[around.start : around.stop])):
        return tr("Another note starts with this one, so it is not sung.")
    if not read_lyric(note.lyric).problem:
        return tr("The next note overlaps this one, so it is cut short.")
    if KANJI.search(note.lyric):
        return tr("“{lyric}” is sung as “la”: write kanji in kana.", lyric=note.lyric)
    return tr(
        "“{lyric}” is sung as “la”: use kana, romaji or phonemes like [k a].", lyric=note.lyric
    )
