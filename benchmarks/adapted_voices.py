"""`pjs` adapted to other people, speaking and singing; `nit`; and how long it all takes.

python -m benchmarks.adapted_voices [speakers] [nit] [speed]
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.adapting import read_out, recordings, saved
from benchmarks.common import ROOT, corpus, judge, print_table, run_parts, sized
from benchmarks.recordings import usable_takes
from benchmarks.songs import sing_for_judge
from engine.adapt.adaptation import adapt
from engine.corpus.folder import CorpusItem, read_corpus
from engine.storage.audio_files import read_audio
from engine.storage.text_files import read_text
from engine.studio.prompts import Prompt
from engine.studio.session import Session
from engine.studio.studio import Studio
from engine.voices.library import load_voice
from engine.voices.voice_file import save_voice

_WORDS = 100
"""About as long as twenty short sentences."""
_TIMED_TAKES = sized((1, 5, 20), (1, 2))
_AIM = 0.95


def _scores() -> list[Path]:
    return [item.score for item in read_corpus(corpus("pjs-song/dev")) if item.score]


def _people() -> Iterator[tuple[str, Sequence[CorpusItem], Sequence[CorpusItem]]]:
    """Each with the takes that adapt, and the other takes that judge."""
    for name in ("s01", "s03"):
        items = read_corpus(corpus(f"common-voice/{name}"))
        yield name, items[: (len(items) + 1) // 2], items[(len(items) + 1) // 2 :]
    words = [read_corpus(corpus(f"words-female/{part}")) for part in ("train", "dev")]
    yield "words-female", words[0][:_WORDS], words[1]


def speakers() -> None:
    """Before and after, the songs are transposed alike: into the adapted voice's range."""
    base, spoken, sung = load_voice("pjs"), [], []
    for name, takes, others in _people():
        adaptation, real = (
            adapt(base, usable_takes(takes)),
            recordings(f"adapt-{name}-real", others),
        )
        before, after = (
            judge("likeness", read_out(f"adapt-{name}-{when}", voice, others), real)
            for when, voice in (("before", base), ("after", adaptation.adapted))
        )
        own = judge("likeness", recordings(f"adapt-{name}-takes", takes), real)
        spoken.append((name, len(takes), before, after, (after - before) / (_AIM - before), own))
        shift = adaptation.singing_shift
        old, new = (
            sing_for_judge(f"adapt-{name}-sung-{when}", _scores(), voice, shift)
            for when, voice in (("before", "pjs"), ("after", saved(name, adaptation.adapted)))
        )
        likeness = [judge("likeness", folder, real) for folder in (old, new)]
        sung.append((name, shift, *likeness, judge("words", new), judge("tune", new)))
    header = ("takes", "likeness before", "after", f"gap to {_AIM} closed", "the takes themselves")
    print_table(("speaking", *header), spoken)
    print_table(("singing", "semitones", "likeness before", "after", "words", "tune"), sung)


def nit() -> None:
    folder = sing_for_judge("adapt-nit", _scores(), "nit", 12)
    likeness = judge("likeness", folder, corpus("nit-song/dev"))
    row = ("`nit`", judge("words", folder), likeness, judge("tune", folder))
    print_table(("an octave up", "words", "likeness", "tune"), [row])


def _command_seconds(session: Session) -> tuple[float, float]:
    """The CPU and wall time of the whole command."""
    out = str(session.folder / "made.voice")
    command = [sys.executable, str(ROOT / "main.py"), "adapt", str(session.corpus), "-o", out]
    cpu_s, wall_s = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return sum(
        resource.getrusage(resource.RUSAGE_CHILDREN)[:2]
    ) - cpu_s, time.perf_counter() - wall_s


def _studio_seconds(session: Session, items: Sequence[CorpusItem]) -> list[tuple[float, float]]:
    """The CPU and wall time from each take's end to a saved voice."""
    studio, times = Studio(), []
    studio.warm_up(session)
    for item in items:
        assert item.text is not None
        samples = read_audio(item.audio).mono_48k()
        cpu_s, wall_s = time.process_time(), time.perf_counter()
        session.record(Prompt(item.name, read_text(item.text), ""), samples)
        studio.update(session)
        save_voice(studio.voice("preview"), session.folder / "preview.voice")
        times.append((time.process_time() - cpu_s, time.perf_counter() - wall_s))
    return times


def speed() -> None:
    """Each part starts with no analysed features."""
    items = read_corpus(corpus("pjs-speech/train"))[: _TIMED_TAKES[-1]]
    length_s = sum(read_audio(item.audio).length_s for item in items)
    with tempfile.TemporaryDirectory() as folder:
        session = Session(Path(folder), "pjs")
        os.environ["SAEZURI_CACHE"] = f"{folder}/studio-cache"
        times = _studio_seconds(session, items)
        os.environ["SAEZURI_CACHE"] = f"{folder}/command-cache"
        command = _command_seconds(session)
        del os.environ["SAEZURI_CACHE"]
    rows: list[Sequence[object]] = [
        (f"studio, take {number}", *times[number - 1]) for number in _TIMED_TAKES
    ]
    rows += [
        ("studio, the slowest take", *map(max, zip(*times, strict=True))),
        (f"`saezuri adapt`, {length_s:.0f} s of takes", *command),
        ("the same, over their length", *(each / length_s for each in command)),
    ]
    print_table(("", "CPU s", "wall s"), rows)


if __name__ == "__main__":
    run_parts(speakers, nit, speed)
