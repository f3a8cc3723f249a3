"""The process in which libresvip reads a file: first its notes, then again with its curves."""

import contextlib
import importlib
import sys
from importlib.resources import files
from pathlib import Path
from typing import Any

from engine.child_process import ParentProcess
from engine.messages import Message
from engine.project.edits import PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import Tempo
from engine.scores.alphabets import ROMAJI, STAND_INS, X_SAMPA, phonemes_of, sung_lyric
from engine.scores.draft import Draft, Part, Timeline
from engine.scores.importing import meters_at_bars
from engine.scores.timelines import simplified
from engine.scores.utau.notation import converted_lyric
from engine.storage.limits import MEGABYTE

_MEMORY_BYTES = 400 * MEGABYTE
_UNUSED = ("instrumental_track", "volume", "breath", "gender", "strength")
# In these, tempo changes come back one bar late. Pitch points do in every format.
_LATE_TEMPOS = ("acep", "dv", "mtp", "s5p", "svip", "svip3", "tlp", "tlpx", "vspx")


def converter(plugin: str) -> Any:
    """Imports the one plug-in; libresvip's manager would import all forty."""
    package = f"libresvip.plugins.{plugin}"
    name = next(f.name for f in files(package).iterdir() if f.name.endswith("_converter.py"))
    module = importlib.import_module(f"{package}.{name.removesuffix('.py')}")
    return next(item for item in vars(module).values() if getattr(item, "_alias_", "") == plugin)


def _pitch_lines(points: list[Any], bar_ticks: int) -> list[Timeline]:
    """A point without a pitch ends a stretch."""
    lines: list[Timeline] = [[]]
    for point in points:
        if point.y <= 0:
            lines.append([])
        elif not lines[-1] or point.x - bar_ticks >= lines[-1][-1][0]:
            lines[-1].append((point.x - bar_ticks, point.y / 100))
    return sorted(simplified(line, 0.01) for line in lines if len(line) > 1)


def _part(track: Any, bar_ticks: int) -> Part:
    part = Part(track.title)
    part.add_lines(PITCH_DRAWN, _pitch_lines(track.edited_params.pitch.points.root, bar_ticks))
    for note in track.note_list:
        lyric = converted_lyric(note.lyric or "")
        if lyric is not None and (symbols := note.pronunciation) and symbols not in STAND_INS:
            alphabet = ROMAJI if phonemes_of(symbols, ROMAJI) else X_SAMPA
            lyric = sung_lyric(lyric, symbols, alphabet, part.report)
        if lyric is not None:
            part.notes.append(Note(int(note.start_pos), int(note.length), note.key_number, lyric))
    return part


def load_draft(path: Path, *, with_pitch: bool) -> Draft:
    plugin = path.suffix[1:]
    options: dict[str, object] = {f"import_{name}": False for name in _UNUSED}
    options |= {"import_pitch": with_pitch, "extract_audio": False}
    project = converter(plugin).load(path, options)
    signatures = project.time_signature_list
    bar_ticks = round(signatures[0].bar_length()) if signatures else 0
    late_ticks = bar_ticks if plugin in _LATE_TEMPOS else 0
    draft = Draft(
        tempos=[Tempo(int(t.position) - late_ticks, t.bpm) for t in project.song_tempo_list],
        meters=meters_at_bars((s.bar_index, s.numerator, s.denominator) for s in signatures),
        parts=[
            _part(track, bar_ticks) for track in project.track_list if hasattr(track, "note_list")
        ],
    )
    if plugin != "ufdata":  # which holds nothing else
        draft.report.say(
            Message("only notes, lyrics, tempo and pitch are read from this format", "notes-only")
        )
    return draft


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))


def _reason(error: Exception) -> str:
    """On one line. What a plug-in says comes in its own words."""
    if isinstance(error, MemoryError):
        return Message(
            "it needs more than {mb} MB", "reader-out-of-memory", mb=_MEMORY_BYTES // MEGABYTE
        )
    words = str(error).partition("\n")[0]
    if callable(details := getattr(error, "errors", None)):  # pydantic's
        first = details()[0]
        words = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    return " ".join(words[:120].split()) or Message(
        "its content is not as expected", "unexpected-content"
    )


def main() -> None:
    with ParentProcess() as parent:
        path = parent.inbox.get()
        _limit_memory()
        try:
            for with_pitch in (False, True):
                parent.send(load_draft(path, with_pitch=with_pitch))
        except Exception as error:  # each plug-in fails in ways of its own
            parent.send(_reason(error))


if __name__ == "__main__":
    main()
