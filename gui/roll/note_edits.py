"""New notes from old: cutting, joining and setting lyrics."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.japanese.lyrics import HOLD
from engine.project.edits import CURVES, NO_EDITS, Curve, Edits, with_pieces
from engine.project.notes import Note
from engine.storage.limits import MAX_LYRIC_CHARACTERS
from gui.timeline.strokes import clip


def _part_of_edits(edits: Edits, start: float, end: float) -> Edits:
    """The edits of the part of a note between two positions, and of what hangs over its ends."""
    if edits == NO_EDITS:
        return edits
    low, high = start or -np.inf, end if end < 1 else np.inf

    def moved(position: float) -> float:
        return round((position - start) / (end - start), 5)

    def part(pieces: tuple[Curve, ...]) -> tuple[Curve, ...]:
        clipped = (clip(np.array(piece, float), low, high).tolist() for piece in pieces)
        return tuple(
            tuple((moved(p), value) for p, value in points) for points in clipped if points
        )

    moves = tuple(
        replace(move, start=moved(max(move.start, low)), end=moved(min(move.end, high)))
        for move in edits.formant_moves
        if move.end > low and move.start < high
    )
    curves = {kind.field: part(kind.pieces(edits)) for kind in CURVES}
    return with_pieces(replace(edits, formant_moves=moves), curves)


def split_note(note: Note, tick: int) -> tuple[Note, Note]:
    """The second half holds the vowel. Curves stay where they are in time."""
    share = (tick - note.start_tick) / note.length_ticks
    head = replace(
        note,
        length_ticks=tick - note.start_tick,
        edits=_part_of_edits(note.edits, 0, share),
        breath_after=False,
    )
    tail = replace(
        note,
        start_tick=tick,
        length_ticks=note.end_tick - tick,
        lyric=HOLD,
        edits=_part_of_edits(note.edits, share, 1),
        phoneme_shifts_ms=(),
    )
    return head, tail


def with_lyric(note: Note, lyric: str) -> Note:
    """Timing set for the old lyric's phonemes does not suit the new one's."""
    lyric = lyric[:MAX_LYRIC_CHARACTERS]
    return note if lyric == note.lyric else replace(note, lyric=lyric, phoneme_shifts_ms=())


def spill(notes: Sequence[Note], indices: Sequence[int], lyrics: Sequence[str]) -> dict[int, Note]:
    """A lyric for each of these notes in turn. The last note takes whatever is left over."""
    if len(lyrics) > len(indices):
        lyrics = [*lyrics[: len(indices) - 1], "".join(lyrics[len(indices) - 1 :])]
    return {i: with_lyric(notes[i], lyric) for i, lyric in zip(indices, lyrics, strict=False)}
