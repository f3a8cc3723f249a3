"""How long the studio takes to update a voice, and `saezuri adapt` to make one."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.common import ROOT, corpus, print_table, sized
from engine.adapt.prompts import Prompt
from engine.constants import SAMPLE_RATE, Floats
from engine.corpus.folder import CorpusItem, read_corpus
from engine.project.project import SingingTrack
from engine.render.export import render_audio
from engine.storage.audio_files import read_audio
from engine.storage.text_files import read_text
from engine.studio.session import Session
from engine.studio.studio import Studio
from engine.studio.tunes import TUNES
from engine.voices.voice_file import save_voice

_TIMED_TAKES = sized((1, 2, 5, 20), (1, 2))
_SINGER, _MIDDLE_KEY = "imagawa", 64


def _command_seconds(session: Session) -> tuple[float, float]:
    """The CPU and wall time of the whole command."""
    out = str(session.folder / "made.voice")
    command = [sys.executable, str(ROOT / "main.py"), "adapt", str(session.corpus), "-o", out]
    cpu_s, wall_s = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return sum(
        resource.getrusage(resource.RUSAGE_CHILDREN)[:2]
    ) - cpu_s, time.perf_counter() - wall_s


def _update(studio: Studio, session: Session, prompt: Prompt, samples: Floats) -> tuple[float, ...]:
    """The take's length, and the CPU and wall time from its end until the voice's file is saved."""
    cpu_s, wall_s = time.process_time(), time.perf_counter()
    session.record(prompt, samples)
    studio.update(session)
    save_voice(studio.voice("preview"), session.folder / "preview.voice", packed=False)
    return len(samples) / SAMPLE_RATE, time.process_time() - cpu_s, time.perf_counter() - wall_s


def _sentences(items: Sequence[CorpusItem]) -> Iterator[tuple[Prompt, Floats]]:
    for item in items:
        assert item.text is not None
        yield Prompt(item.name, read_text(item.text), ""), read_audio(item.audio).mono_48k()


def _tunes() -> Iterator[tuple[Prompt, Floats]]:
    for tune in TUNES[: sized(None, 1)]:
        moved = tune.around(_MIDDLE_KEY)
        sung = replace(moved.score(), tracks=(SingingTrack(notes=moved.notes, voice=_SINGER),))
        yield moved, render_audio(sung)


def _summary(kind: str, times: Sequence[tuple[float, ...]]) -> list[tuple[object, ...]]:
    slowest = max(times, key=lambda each: each[-1])
    return [(f"{kind}: the mean", *np.mean(times, axis=0).tolist()), ("the slowest", *slowest)]


def main() -> None:
    """Each part starts with no analysed features."""
    items, studio = read_corpus(corpus("pjs-speech/train"))[: _TIMED_TAKES[-1]], Studio()
    with tempfile.TemporaryDirectory() as folder:
        session = Session(Path(folder), "pjs")
        os.environ["SAEZURI_CACHE"] = f"{folder}/studio-cache"
        studio.warm_up(session)
        spoken = [_update(studio, session, *each) for each in _sentences(items)]
        os.environ["SAEZURI_CACHE"] = f"{folder}/command-cache"
        command = _command_seconds(session)
        sung = [_update(studio, session, *each) for each in _tunes()]
        del os.environ["SAEZURI_CACHE"]
    rows: list[Sequence[object]] = [(f"sentence {n}", *spoken[n - 1]) for n in _TIMED_TAKES]
    rows += [*_summary("sentences", spoken), *_summary("then the tunes", sung)]
    rows.append(("`saezuri adapt`, the sentences", sum(each[0] for each in spoken), *command))
    print_table(("", "s of sound", "CPU s", "wall s"), rows)


if __name__ == "__main__":
    main()
