"""Follow, Transcribe and Speech on the development recordings, and what they cost."""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import numpy as np

from benchmarks.common import (
    corpus,
    data_folder,
    fresh_folder,
    judge,
    print_table,
    run_parts,
    sized,
)
from benchmarks.isolated import run_saezuri
from benchmarks.songs import song_project
from engine.constants import SAMPLE_RATE, Floats
from engine.guide.follow import follow
from engine.guide.guide import make_guide
from engine.guide.speech import follow_speech
from engine.guide.transcribe import transcribe
from engine.guide.warming import warm_up
from engine.japanese.sung_notes import sung_notes
from engine.japanese.text.reading import read_sentences
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import TempoMap
from engine.render.export import export_audio, render_audio
from engine.render.renderer import Renderer
from engine.render.sentence_export import speak
from engine.storage.audio_files import read_audio, write_audio
from engine.storage.project_file import save_project

_SONGS = (("pjs-song/dev", ".musicxml", "pjs"), ("nit-song/dev", ".full.lab", "nit"))
_ROOMS = ("quiet", "café")
_CAFE_SNR_DB = 15
_LONGEST_CLIP_S = 30
"""For the judge's words."""


def _takes(name: str, room: str) -> Iterator[tuple[Path, Floats]]:
    noise = read_audio(data_folder("noise") / "coffee-shop.ogg").mono_48k()
    for path in sorted(corpus(name, 1).glob("*.flac")):
        voice = read_audio(path).mono_48k()
        gain = (room == "café") * voice.std() / noise.std() * 10 ** (-_CAFE_SNR_DB / 20)
        yield path, voice + np.float32(gain) * np.resize(noise, len(voice))


def _song(score: Path, voice: str) -> tuple[Project, SingingTrack]:
    project = song_project(score, voice)
    assert isinstance(project.tracks[0], SingingTrack)
    return project, project.tracks[0]


def _lyrics(track: SingingTrack) -> str:
    return "".join(note.lyric for note in track.notes)


def _write_notes(track: SingingTrack, tempo_map: TempoMap, path: Path) -> None:
    rows = (f"{note.start_s} {note.end_s} {note.key}\n" for note in sung_notes(track, tempo_map))
    path.with_suffix(".notes").write_text("".join(rows))


def _sung_row(name: str, ending: str, voice: str, room: str) -> tuple[object, ...]:
    sung, clips, written, told, heard = (
        fresh_folder(f"guides/{voice}-{room}/{each}")
        for each in ("sung", "clips", "written", "told", "heard")
    )
    for path, samples in _takes(name, room):
        guide, (project, track) = make_guide(samples), _song(path.with_suffix(ending), voice)
        followed = follow(project, track, guide, in_tune=False).track
        export_audio(replace(project, tracks=(followed,)), audio := sung / f"{path.stem}.wav")
        if guide.length_s < _LONGEST_CLIP_S:
            (clips / audio.name).write_bytes(audio.read_bytes())
            (clips / f"{path.stem}.txt").write_text(_lyrics(track), "utf-8")
        _write_notes(track, project.tempo_map, written / path.name)
        _write_notes(transcribe(guide, lyrics=_lyrics(track)).track, TempoMap(), told / path.name)
        _write_notes(transcribe(guide).track, TempoMap(), heard / path.name)
    recorded = corpus(name, 1)
    return (
        name, room, judge("pitch", sung, recorded), judge("motion", sung, recorded),
        judge("words", clips), judge("notes", told, written), judge("notes", heard, written),
    )  # fmt: skip


def singing() -> None:
    print_table(
        ("guides", "room", "pitch", "motion", "words", "notes with lyrics", "without"),
        (_sung_row(*songs, room) for room in _ROOMS for songs in _SONGS),
    )


def _spoken_row(name: str, room: str) -> tuple[object, ...]:
    spoken = fresh_folder(f"guides/speech-{room}")
    for path, samples in _takes(name, room):
        sentences = read_sentences(path.with_suffix(".txt").read_text("utf-8"))
        followed = follow_speech(sentences, make_guide(samples, singing=False))
        speak(followed, spoken / f"{path.stem}.wav")
    return name, room, judge("pitch", spoken, corpus(name, 1))


def speech() -> None:
    print_table(("guides", "room", "pitch"), (_spoken_row("pjs-speech/dev", r) for r in _ROOMS))


def _medley(length_s: float) -> tuple[Project, SingingTrack, Floats]:
    """The songs one after another, for just this long."""
    tempo_map, samples, notes = TempoMap(), np.zeros(0, np.float32), list[Note]()
    takes = cycle(_takes("pjs-song/dev", "quiet"))
    while (at_s := len(samples) / SAMPLE_RATE) < length_s:
        path, take = next(takes)
        project, track = _song(path.with_suffix(".musicxml"), "pjs")
        for note in sung_notes(track, project.tempo_map):
            start, end = (round(tempo_map.tick(at_s + s)) for s in (note.start_s, note.end_s))
            notes += [Note(start, end - start, note.key, note.lyric)] * (
                at_s + note.end_s < length_s
            )
        samples = np.append(samples, take)
    track = SingingTrack(notes=tuple(notes))
    return Project(tracks=(track,)), track, samples[: round(length_s * SAMPLE_RATE)]


def latency() -> None:
    project, track, samples = _medley(10)
    warm_up()
    render_audio(project, renderer := Renderer())
    start_s = time.process_time()
    followed = follow(project, track, make_guide(samples), offset_s=0, renderer=renderer)
    render_audio(replace(project, tracks=(followed.track,)), renderer)
    print_table(("a 10 s take", "CPU s"), [("to its sound", time.process_time() - start_s)])


def _cost_rows(length_s: int) -> Iterator[tuple[object, ...]]:
    folder, (project, track, samples) = fresh_folder("guides/cost"), _medley(length_s)
    write_audio(audio := folder / "guide.wav", samples)
    save_project(project, score := folder / "score.saezuri")
    (lyrics := folder / "lyrics.txt").write_text(_lyrics(track), "utf-8")
    for name, *arguments in (("follow", score, audio), ("transcribe", audio, "--lyrics", lyrics)):
        run = run_saezuri(name, *arguments, "-o", folder / "out.saezuri")
        if run.status:
            raise RuntimeError(run.errors)
        yield name, length_s, run.cpu_s, run.cpu_s / length_s, run.peak_mb


def cost() -> None:
    rows = (row for length_s in sized((240, 60), (8,)) for row in _cost_rows(length_s))
    print_table(("command", "guide, s", "CPU s", "share of its length", "peak MB"), rows)


if __name__ == "__main__":
    run_parts(singing, speech, latency, cost)
