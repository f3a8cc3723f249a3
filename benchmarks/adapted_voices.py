"""Voices adapted to other people, speaking and singing; and `nit`.

python -m benchmarks.adapted_voices [closer] [common_voice] [singer] [speakers] [nit]
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.adapting import read_out, recordings, saved
from benchmarks.common import OUT, corpus, data_folder, judge, print_table, run_parts, sized
from benchmarks.recordings import usable_takes
from benchmarks.songs import sing_for_judge, sing_variations
from engine.adapt.adaptation import adapt
from engine.adapt.hearing import hear_takes
from engine.adapt.nearest import nearest_base
from engine.adapt.rooms import room_limit
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.takes import AlignedTake
from engine.corpus.verdict import usable
from engine.train.units.cutting import units_of
from engine.voices.library import load_voice
from engine.voices.units.inventory_file import save_units

_WORDS = 100
"""About as long as twenty short sentences."""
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


def _with_own_units(number: int, takes: Sequence[AlignedTake], texts: Sequence[CorpusItem]) -> Path:
    save_units(units_of(takes), path := OUT / f"closer-{number}.units")
    voice = adapt(load_voice("mei"), takes).adapted
    return read_out(f"closer-units-{number}", voice, texts, str(path))


def _pjs_reader() -> Iterator[tuple[object, ...]]:
    """The spare sentences are those of train/ that are in no set."""
    items, held_out = (read_corpus(corpus(f"pjs-speech/{part}")) for part in ("train", "dev"))
    most = _SENTENCES[-1]
    sets = [usable_takes(items[at * most :][:most]) for at in range(_SETS)]
    judged = {"dev": held_out, "spare": items[_SETS * most :]}
    for count, (part, texts) in itertools.product(_SENTENCES, judged.items()):
        names = [f"closer-{count}-{at}" for at in range(_SETS)]
        pairs = zip(names, sets, strict=True)
        likeness = [_spoken_likeness(name, "mei", each[:count], texts) for name, each in pairs]
        yield _row(f"`mei` to the PJS reader, {count}, on {part}: likeness", likeness)
        yield _row("`words`", [judge("words", OUT / name) for name in names])
    folders = [_with_own_units(at, each, held_out) for at, each in enumerate(sets)]
    real = corpus("pjs-speech/dev")
    yield _row("with its own units: likeness", [judge("likeness", each, real) for each in folders])
    yield _row("`words`", [judge("words", each) for each in folders])
    trained = read_out("closer-pjs", load_voice("pjs"), held_out)
    yield _row("`pjs`: likeness", [judge("likeness", trained, real)])
    yield _row("the reader: `words`", [judge("words", real)])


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
    folder = sing_variations("adapt-nit", _scores(), "nit", 12)
    likeness = judge("likeness", folder, corpus("nit-song/dev"))
    row = ("`nit`", judge("words", folder), likeness, judge("tune", folder))
    print_table(("an octave up", "words", "likeness", "tune"), [row])


if __name__ == "__main__":
    run_parts(closer, common_voice, singer, speakers, nit)
