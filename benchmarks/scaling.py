"""Time and memory of import and rendering, from a 4-minute to a 40-minute song."""

import random
from pathlib import Path

from benchmarks.common import fresh_folder, print_table, sized
from benchmarks.isolated import Run, run_saezuri
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from engine.scores.writing import write_score

MINUTES = sized((4, 12, 40), (0.2, 0.3, 0.4))
_KANA = "あいうえおかきくけこさしすせそたちつてとなにぬねのはひまみむめもやゆよらりるれろわん"
_PHRASE_TICKS = 4 * 1920


def song(minutes: float) -> Project:
    """No phrase is like another, so that no cache helps."""
    chance, notes, tempos = random.Random(0), [], []
    for phrase in range(int(minutes * 60 / 8)):
        tick = phrase * _PHRASE_TICKS + 480
        tempos.append(Tempo(phrase * _PHRASE_TICKS, 119.0 + 2 * (phrase % 2)))
        while tick < (phrase + 1) * _PHRASE_TICKS - 720:
            length = chance.choice((120, 240, 240, 240, 480, 720))
            notes.append(Note(tick, length, chance.randint(50, 62), chance.choice(_KANA)))
            tick += length
    return Project("", TempoMap(tuple(tempos)), (SingingTrack(notes=tuple(notes)),))


def _quickest(*arguments: str | Path) -> Run:
    run = min((run_saezuri(*arguments) for _ in range(sized(3, 1))), key=lambda run: run.cpu_s)
    if run.status:
        raise SystemExit(run.errors)
    return run


def _row(name: str, runs: list[Run]) -> list[object]:
    """Start-up is the same for every length, so the cost of a further minute is what compares."""
    early, late = (
        1000 * (runs[i + 1].cpu_s - runs[i].cpu_s) / (MINUTES[i + 1] - MINUTES[i]) for i in (0, 1)
    )
    times = " / ".join(f"{run.cpu_s:.2f}" for run in runs)
    return [name, times, round(early), round(late), " / ".join(str(run.peak_mb) for run in runs)]


def main() -> None:
    folder, rows = fresh_folder("scaling"), []
    for ending in (".mid", ".musicxml", ".ust", ".ustx", ".saezuri"):
        scores = [folder / f"{minutes}{ending}" for minutes in MINUTES]
        for minutes, score in zip(MINUTES, scores, strict=True):
            write_score(song(minutes), score)
        rows.append(_row(f"`notes` {ending}", [_quickest("notes", score) for score in scores]))
    audio = folder / "song.wav"
    rows.append(_row("`sing`", [_quickest("sing", score, "-o", audio) for score in scores]))
    audio.unlink()
    lengths = " / ".join(map(str, MINUTES))
    steps = [f"ms a minute, {MINUTES[i]} to {MINUTES[i + 1]}" for i in (0, 1)]
    print_table(["command", f"CPU s at {lengths} min", *steps, "peak MB"], rows)


if __name__ == "__main__":
    main()
