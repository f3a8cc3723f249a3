"""Every speed figure in one run, each beside its peer. Name parts to run only those."""

import contextlib
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from benchmarks.common import ROOT, Skipped, corpus, cpu_seconds, fresh_folder, print_table, sized
from benchmarks.processes import SAEZURI, run_cold
from benchmarks.songs import song_project
from engine import (
    Note,
    Project,
    SingingTrack,
    SpeechTrack,
    read_score,
    read_sentences,
    render_audio,
    write_score,
)

_SONG_TICKS = sized(240, 20) * 960  # four minutes at 120 beats a minute
_BAR_TICKS = 1920
_COLD_SINSY = (
    "import sys, pysinsy, soundfile; samples, rate = pysinsy.synthesize(sys.argv[1]);"
    "soundfile.write(sys.argv[2], samples / 32768, rate)"
)


def _row(title: str, ours: Callable[[], object], peer: Callable[[], object]) -> tuple[object, ...]:
    """Nothing is cached between runs but the voice: each starts from the file or the text."""
    ours_s, peer_s = cpu_seconds(ours, 2), cpu_seconds(peer, 2)
    return title, f"{ours_s:.2f}", f"{peer_s:.2f}", f"{peer_s / ours_s:.1f}×"


def _singing_row(title: str, scores: list[Path]) -> tuple[object, ...]:
    import pysinsy

    return _row(
        title,
        lambda: [render_audio(read_score(score).project) for score in scores],
        lambda: [pysinsy.synthesize(str(score)) for score in scores],
    )


def _speech_row(voice: str) -> tuple[object, ...]:
    import pyopenjtalk

    texts = [path.read_text("utf-8") for path in sorted(corpus("pjs-speech/dev").glob("*.txt"))]

    def say(text: str) -> object:
        sentences = tuple(replace(each, voice=voice) for each in read_sentences(text))
        return render_audio(Project(tracks=(SpeechTrack(sentences=sentences),)))

    return _row(
        f"speech, `{voice}`",
        lambda: [say(text) for text in texts],
        lambda: [pyopenjtalk.tts(text) for text in texts],
    )


def warm() -> None:
    scores, folder = sorted(corpus("pjs-song/dev").glob("*.musicxml")), fresh_folder("speed")
    for score in scores:
        text = re.sub(r"(?<=<octave>)\d", lambda n: str(int(n[0]) + 1), score.read_text("utf-8"))
        (folder / score.name).write_text(text, "utf-8")
    rows = [
        _singing_row("singing, as written", scores),
        _singing_row("singing, an octave up", sorted(folder.iterdir())),
        _speech_row("pjs"),
        _speech_row("mei"),
    ]
    print_table(("warm, one thread", "Saezuri (CPU s)", "peer (CPU s)", "ratio"), rows)


def _four_minutes() -> Project:
    """The development songs end to end, a bar apart, over and over."""
    tracks = [song_project(s).tracks[0] for s in sorted(corpus("pjs-song/dev").glob("*.musicxml"))]
    notes: list[Note] = []
    for track in 4 * tracks:
        assert isinstance(track, SingingTrack)
        bars = (notes[-1].end_tick // _BAR_TICKS if notes else 0) + 1
        offset = (bars - track.notes[0].start_tick // _BAR_TICKS) * _BAR_TICKS
        up = len(notes) % 5  # so that no phrase comes from the cache
        notes += [replace(n, start_tick=n.start_tick + offset, key=n.key + up) for n in track.notes]
    return Project(
        tracks=(SingingTrack(notes=tuple(n for n in notes if n.end_tick <= _SONG_TICKS)),)
    )


def cold() -> None:
    folder = fresh_folder("speed")
    score, out = folder / "four-minutes.musicxml", folder / "out.wav"
    write_score(_four_minutes(), score)
    commands = (*SAEZURI, "sing", score, "-o", out), (sys.executable, "-c", _COLD_SINSY, score, out)
    ours, peer = (
        min((run_cold(each) for _ in range(sized(2, 1))), key=lambda c: c.wall_s)
        for each in commands
    )
    rows = [
        (name, f"{cost.wall_s:.2f}", f"{cost.cpu_s:.2f}", round(cost.peak_mb))
        for name, cost in (("`saezuri sing`", ours), ("pysinsy", peer))
    ]
    ratios = f"{peer.wall_s / ours.wall_s:.1f}×", f"{peer.cpu_s / ours.cpu_s:.1f}×"
    print_table(
        ("a four-minute song, cold", "seconds", "CPU s", "MB"), [*rows, ("ratio", *ratios, "")]
    )


def main() -> None:
    own = {"warm": warm, "cold": cold}
    for part in sys.argv[1:] or (*own, "editor", "playback", "training"):
        if part in own:
            with contextlib.suppress(Skipped):
                own[part]()
        else:
            subprocess.run([sys.executable, "-m", f"benchmarks.{part}"], cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
