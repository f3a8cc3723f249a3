"""Voices made from UTAU banks: what adding one costs, how it sounds, and how fast it sings."""

import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from benchmarks.common import (
    DATA,
    OUT,
    SHORT,
    corpus,
    cpu_seconds,
    fresh_folder,
    judge,
    print_table,
    run_parts,
    sized,
    skip,
)
from benchmarks.processes import run_cold
from benchmarks.songs import sing_for_judge, sing_variations, song_project
from benchmarks.speech import ours
from engine import Project, SingingTrack, render_audio
from engine.adapt.bank import bank_voice
from engine.render.renderer import Renderer
from engine.voices.bank.files import open_bank
from engine.voices.bank.sets import read_styles
from engine.voices.library import voice_path
from engine.voices.voice_file import read_voice_header, save_voice

_BANKS = sized(("kumi", "scottpoid", "viki", "yuki", "erithacus", "minato"), ("minato",))
_ADDED = sized(("kumi/_Core", "kumi"), ("minato",))
_ADD = (
    "import sys; from engine.adapt.bank import bank_voice;"
    "from engine.voices.voice_file import save_voice;"
    "save_voice(bank_voice(sys.argv[1]), sys.argv[2])"
)
_SHORT_LINES, _REFERENCE_STEP = 8, 5


@cache
def _bank(name: str) -> Path:
    """Unpacked once. A short run keeps the first few lines of each oto.ini."""
    unpack, folder, whole = DATA / "banks" / "unpack", OUT / "banks", name.partition("/")[0]
    if not unpack.is_file():
        skip(f"{unpack} is absent (set SAEZURI_DATA)")
    if not (folder / f"{whole}.zip").is_file():
        subprocess.run([sys.executable, unpack, folder, whole], check=True, capture_output=True)
        for oto in (folder / whole).rglob("oto.ini") if SHORT else ():
            oto.write_bytes(b"\n".join(oto.read_bytes().splitlines()[:_SHORT_LINES]))
    return folder / name


@cache
def _voice(name: str) -> Path:
    path = fresh_folder(f"bank-voices/{name}") / f"{name}.voice"
    save_voice(bank_voice(_bank(name)), path)
    return path


def _scores() -> list[Path]:
    return sorted(corpus("pjs-song/dev", 1).glob("*.musicxml"))


def _track(project: Project) -> SingingTrack:
    assert isinstance(project.tracks[0], SingingTrack)
    return project.tracks[0]


def _shift(voice: Path) -> int:
    """The semitones that bring the songs' median key to the middle of the voice's range."""
    keys = [note.key for score in _scores() for note in _track(song_project(score)).notes]
    return round(statistics.mean(read_voice_header(voice).keys or ()) - statistics.median(keys))


def _reference(name: str) -> Path:
    """Every fifth recording of the usual style."""
    folder = fresh_folder(f"bank-references/{name}")
    with open_bank(_bank(name)) as files:
        usual = read_styles(files, lambda line: None)[0]
    names = sorted({each.audio for pitch in usual.pitches for each in pitch})
    for number, audio in enumerate(names[::_REFERENCE_STEP]):
        shutil.copyfile(_bank(name) / audio, folder / f"{number}.wav")
    return folder


def adding() -> None:
    def row(name: str) -> tuple[object, ...]:
        folder = fresh_folder(f"bank-adding/{name.replace('/', '')}")
        command = (sys.executable, "-c", _ADD, _bank(name), folder / "bank.voice")
        cost = run_cold(command, {"SAEZURI_CACHE": str(folder)})
        stored_mb = (folder / "bank.voice").stat().st_size >> 20
        return f"`{name}`", round(cost.wall_s), round(cost.cpu_s), round(cost.peak_mb), stored_mb

    print_table(
        ("added, cold", "seconds", "CPU s", "largest process, MB", "file, MB"), map(row, _ADDED)
    )


def singing() -> None:
    def row(name: str) -> tuple[object, ...]:
        shift = _shift(voice := _voice(name))
        sung = sing_for_judge(f"bank-songs/{name}", _scores(), str(voice), shift)
        likeness = judge("likeness", sung, _reference(name))
        return f"`{name}`", shift, judge("words", sung), likeness, judge("tune", sung)

    print_table(("bank", "semitones", "words", "likeness", "tune"), map(row, _BANKS))


def imagawa() -> None:
    """The built-in voice that is made from `yuki`."""
    shift = _shift(voice_path("imagawa"))
    sung = sing_variations("bank-songs/imagawa", _scores(), "imagawa", shift)
    likeness = judge("likeness", sung, _reference("yuki"))
    row = ("`imagawa`", shift, judge("words", sung), likeness, judge("tune", sung))
    print_table(("built in", "semitones", "words", "likeness", "tune"), [row])


def speech() -> None:
    def row(name: str) -> tuple[object, ...]:
        folder = fresh_folder(f"bank-speech/{name}")
        for text in sorted(corpus("pjs-speech/dev", 1).glob("*.txt")):
            ours(text.read_text("utf-8").strip(), folder / f"{text.stem}.wav", str(_voice(name)))
            shutil.copy(text, folder)
        return f"`{name}`", judge("words", folder)

    print_table(("speech", "words"), map(row, _BANKS))


def _edit_ms(project: Project) -> float:
    """CPU time from moving a note in the middle of a rendered song to having its sound."""
    renderer, track = Renderer(), _track(project)
    notes, at = list(track.notes), len(track.notes) // 2
    for _ in range(2):
        notes[at], start = replace(notes[at], key=notes[at].key + 1), time.process_time()
        for each in renderer.plan(replace(project, tracks=(replace(track, notes=tuple(notes)),))):
            renderer.render(each.phrase)
    return 1000 * (time.process_time() - start)


def speed() -> None:
    import pysinsy

    shift = _shift(voice := _voice(_BANKS[0]))
    project = partial(song_project, voice=str(voice), transpose=shift)
    ours_s = cpu_seconds(lambda: [render_audio(project(score)) for score in _scores()], 1)
    peer_s = cpu_seconds(lambda: [pysinsy.synthesize(str(score)) for score in _scores()], 1)
    edits_ms = [_edit_ms(project(score)) for score in _scores()]
    edit = f"{statistics.median(edits_ms):.0f} ({max(edits_ms):.0f})"
    print_table(
        ("bank", "CPU s", "pysinsy", "ratio", "a note edit, CPU ms: median (worst)"),
        [(f"`{_BANKS[0]}`", f"{ours_s:.2f}", f"{peer_s:.2f}", f"{peer_s / ours_s:.1f}×", edit)],
    )


if __name__ == "__main__":
    run_parts(adding, singing, imagawa, speech, speed)
