"""Voices adapted to other people, speaking and singing; `nit`; and how long it all takes.

python -m benchmarks.adapted_voices [closer] [common_voice] [singer] [speakers] [nit] [speed]
"""

import itertools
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

from benchmarks.adapting import read_out, recordings, saved
from benchmarks.common import OUT, ROOT, corpus, data_folder, judge, print_table, run_parts, sized
from benchmarks.recordings import usable_takes
from benchmarks.songs import sing_for_judge
from engine.adapt.adaptation import adapt
from engine.adapt.hearing import hear_takes
from engine.adapt.nearest import nearest_base
from engine.adapt.rooms import room_limit
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.takes import AlignedTake
from engine.corpus.verdict import usable
from engine.storage.audio_files import read_audio
from engine.storage.text_files import read_text
from engine.studio.prompts import Prompt
from engine.studio.session import Session
from engine.studio.studio import Studio
from engine.voices.library import load_voice
from engine.voices.voice_file import save_voice

_WORDS = 100
"""About as long as twenty short sentences."""
_TIMED_TAKES = sized((1, 2, 5, 20), (1, 2))
_AIM = 0.95
_SETS, _SENTENCES = sized(3, 1), sized((5, 20), (1,))
_MINUTES = sized(((0, 1), (5, 9), (8, 10)), ((0,),))
"""Songs of nit-song/train that last 62, 60 and 54 s together."""


def _scores() -> list[Path]:
    return [item.score for item in read_corpus(corpus("pjs-song/dev")) if item.score]


def _people() -> Iterator[tuple[str, Sequence[CorpusItem], Sequence[CorpusItem]]]:
    """Each with the takes that adapt, and the other takes that judge."""
    for name in ("s01", "s03"):
        items = read_corpus(corpus(f"common-voice/{name}"))
        yield name, items[: (len(items) + 1) // 2], items[(len(items) + 1) // 2 :]
    words = [read_corpus(corpus(f"words-female/{part}")) for part in ("train", "dev")]
    yield "words-female", words[0][:_WORDS], words[1]


def _spoken_likeness(
    name: str, base: str | None, takes: Sequence[AlignedTake], others: Sequence[CorpusItem]
) -> float:
    """Without a base, the nearest. `average`, which has heard most of Common Voice, is never it."""
    voice = adapt(load_voice(base or nearest_base(takes)), takes).adapted
    return judge("likeness", read_out(name, voice, others), recordings(f"{name}-real", others))


def _row(title: str, figures: Sequence[float]) -> tuple[object, ...]:
    return title, float(np.mean(figures)), ", ".join(f"{each:.3f}" for each in figures)


def _pjs_reader() -> Iterator[tuple[object, ...]]:
    items, held_out = (read_corpus(corpus(f"pjs-speech/{part}")) for part in ("train", "dev"))
    most = _SENTENCES[-1]
    sets = [usable_takes(items[at * most :][:most]) for at in range(_SETS)]
    for count in _SENTENCES:
        names = [f"closer-{count}-{at}" for at in range(_SETS)]
        pairs = zip(names, sets, strict=True)
        likeness = [_spoken_likeness(name, "mei", each[:count], held_out) for name, each in pairs]
        yield _row(f"`mei` to the PJS reader, {count}: likeness", likeness)
        yield _row("`words`", [judge("words", OUT / name) for name in names])
    trained = read_out("closer-pjs", load_voice("pjs"), held_out)
    yield _row("`pjs`: likeness", [judge("likeness", trained, corpus("pjs-speech/dev"))])


def _strangers() -> Iterator[tuple[object, ...]]:
    """Half of the takes adapt, from a different one on in each set, and the others judge."""
    for name in ("s01", "s03"):
        takes, figures = usable_takes(read_corpus(corpus(f"common-voice/{name}"))), []
        for at in range(_SETS):
            first, half = at * len(takes) // _SETS, (len(takes) + 1) // 2
            turned = takes[first:] + takes[:first]
            others = [each.recording.item for each in turned[half:]]
            figures.append(_spoken_likeness(f"closer-{name}", None, turned[:half], others))
        yield _row(f"{name}, spoken: likeness", figures)


def closer() -> None:
    print_table(("", "mean", "each set"), itertools.chain(_pjs_reader(), _strangers()))


def common_voice() -> None:
    """Everybody with three sentences or more. Each of their last three is left out in turn."""
    rows = []
    for folder in sorted(data_folder("common-voice").glob("s*"))[: sized(None, 1)]:
        if len(list(folder.glob("*.txt"))) < 3:
            continue
        takes, figures = usable_takes(read_corpus(corpus(f"common-voice/{folder.name}"))), []
        for left_out in takes[-_SETS:]:
            kept = [each for each in takes if each is not left_out]
            made = _spoken_likeness("left-out", None, kept, [left_out.recording.item])
            own = recordings("left-out-own", [each.recording.item for each in kept])
            figures.append((made, judge("likeness", own, OUT / "left-out-real")))
        limit = room_limit(takes)
        means = np.mean(figures, axis=0).tolist()
        rows.append((folder.name, len(takes), *means, limit.code if limit else ""))
    print_table(("", "sentences", "likeness", "their other sentences", "warning"), rows)


def singer() -> None:
    """`pjs` adapted to a minute of the NIT singer, with her scores and without."""
    items, held_out = read_corpus(corpus("nit-song/train")), corpus("nit-song/dev")
    scores = [item.score for item in read_corpus(held_out) if item.score]
    rows = []
    for title, sets in (("with scores", _MINUTES), ("without, one set", _MINUTES[:1])):
        figures = []
        for numbers in sets:
            songs = [items[at] for at in numbers]
            if title != "with scores":
                songs = [replace(each, score=None, label=None) for each in songs]
            voice = adapt(
                load_voice("pjs"), usable(hear_takes(songs, workers=False), print)
            ).adapted
            folder = sing_for_judge("closer-singer", scores, saved("closer-singer", voice))
            for path in folder.glob("*.full.wav"):
                path.rename(folder / path.name.replace(".full", ""))
            figures.append([judge(each, folder, held_out) for each in ("likeness", "motion")])
        likeness, motion = zip(*figures, strict=True)
        rows += [_row(f"{title}: likeness", likeness), _row("`motion`", motion)]
    print_table(("", "mean", "each set"), rows)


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


def _studio_seconds(session: Session, items: Sequence[CorpusItem]) -> list[tuple[float, ...]]:
    """From each take's end: the CPU time to the voice, and the CPU and wall time to its file."""
    studio = Studio()
    times: list[tuple[float, ...]] = []
    studio.warm_up(session)
    for item in items:
        assert item.text is not None
        samples = read_audio(item.audio).mono_48k()
        cpu_s, wall_s = time.process_time(), time.perf_counter()
        session.record(Prompt(item.name, read_text(item.text), ""), samples)
        studio.update(session)
        voice, made_s = studio.voice("preview"), time.process_time() - cpu_s
        save_voice(voice, session.folder / "preview.voice")
        times.append((made_s, time.process_time() - cpu_s, time.perf_counter() - wall_s))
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
        ("studio, the mean", *np.mean(times, axis=0).tolist()),
        ("studio, the slowest take", *map(max, zip(*times, strict=True))),
        (f"`saezuri adapt`, {length_s:.0f} s of takes", "", *command),
        ("the same, over their length", "", *(each / length_s for each in command)),
    ]
    print_table(("", "CPU s to the voice", "to its file", "wall s"), rows)


if __name__ == "__main__":
    run_parts(closer, common_voice, singer, speakers, nit, speed)
