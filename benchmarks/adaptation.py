"""`mei` adapted to the PJS speaker: by number of sentences, in noisy rooms, and without a text.

python -m benchmarks.adaptation [sentences] [rooms] [transcript]
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from benchmarks.adapting import read_out, speech_distortion_db
from benchmarks.common import OUT, corpus, judge, print_table, run_parts, sized
from benchmarks.recordings import usable_takes
from benchmarks.rooms import noisy_copies
from engine.adapt.adaptation import adapt
from engine.adapt.methods import Method
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.takes import AlignedTake
from engine.voices.library import load_voice
from engine.voices.voice import Voice

COUNTS = sized((1, 2, 5, 10, 20), (1, 2))
METHODS = {
    "SMAPLR with REALISE": Method("smaplr", "realise", personal=True),
    "SMAPLR alone": Method("smaplr", "none", personal=True),
    "REALISE + ACT": Method("act", "realise", personal=True),
    "cepstral-mean matching + ACT": Method("act", "cepstral mean", personal=True),
    "ACT alone": Method("act", "none", personal=True),
}
_HEADER = ("likeness", "distortion (dB)")


def _items() -> Sequence[CorpusItem]:
    return read_corpus(corpus("pjs-speech/train"))[: COUNTS[-1]]


@cache
def _takes() -> list[AlignedTake]:
    return usable_takes(_items())


def _measure(name: str, voice: Voice) -> tuple[float, float]:
    held_out = corpus("pjs-speech/dev")
    folder = read_out(f"adapt-{name}", voice, read_corpus(held_out))
    return judge("likeness", folder, held_out), speech_distortion_db(voice, read_corpus(held_out))


def _adapted(
    name: str, takes: Sequence[AlignedTake], method: Method = METHODS["SMAPLR with REALISE"]
) -> tuple[float, float]:
    return _measure(name, adapt(load_voice("mei"), takes, method).adapted)


@cache
def _from_sentences(count: int) -> tuple[float, float]:
    return _adapted(str(count), _takes()[:count]) if count else _measure("0", load_voice("mei"))


def _plot(path: Path, trained: tuple[float, float]) -> None:
    from matplotlib.figure import Figure

    figure = Figure((8, 3), layout="constrained")
    for at, axes in enumerate(figure.subplots(1, 2)):
        axes.plot(
            COUNTS, [_from_sentences(count)[at] for count in COUNTS], "o-", label="mei, adapted"
        )
        axes.axhline(trained[at], color="C2", linestyle="--", label="trained on 80")
        axes.axhline(_from_sentences(0)[at], color="grey", linestyle=":", label="mei")
        axes.set(xscale="log", xlabel="Sentences", ylabel=("Likeness", "Distortion (dB)")[at])
        axes.set_xticks(COUNTS, map(str, COUNTS))
        axes.minorticks_off()
    axes.legend()
    figure.savefig(path, dpi=90)


def sentences() -> None:
    trained, rows = _measure("trained", load_voice("pjs")), []
    for count in (0, *COUNTS):
        figures = _from_sentences(count)
        words = judge("words", OUT / f"adapt-{count}") if count in (1, 5, 20) else ""
        rows.append((count, *figures, words))
    print_table(("sentences", *_HEADER, "words"), [*rows, ("`pjs`, trained on 80", *trained, "")])
    _plot(OUT / "adaptation.png", trained)


def _with_and_without_per_leaf(
    name: str, takes: Sequence[AlignedTake], method: Method
) -> list[float]:
    return [
        figure
        for per_leaf in (True, False)
        for figure in _adapted(name, takes, replace(method, per_leaf=per_leaf))
    ]


def rooms() -> None:
    """The per-leaf step is ours and helps either estimator, so each is measured both ways."""
    noisy = usable_takes(read_corpus(noisy_copies("adapt-noisy-takes", _items())))
    cases = [("clean", _takes(), name) for name in ("SMAPLR with REALISE", "REALISE + ACT")]
    cases += [("noisy", noisy, name) for name in METHODS]
    print_table(
        ("takes", "method", *_HEADER, *(f"{title}, no per-leaf step" for title in _HEADER)),
        (
            (room, name, *_with_and_without_per_leaf(room, takes, METHODS[name]))
            for room, takes, name in cases
        ),
    )


def transcript() -> None:
    """`average`, the usual aligner, has heard this speaker. `mei` as the aligner has not."""
    mei, bare = load_voice("mei").speech, [replace(item, text=None) for item in _items()]
    assert mei is not None
    before, rows = _from_sentences(0)[0], []
    for name, aligner in (("average", None), ("mei", mei.acoustic)):
        read = _adapted(f"read-{name}", usable_takes(_items(), aligner))[0]
        takes = usable_takes(bare, aligner)
        for method in (Method("smaplr", personal=True), Method("act", personal=True)):
            decoded = _adapted("decoded", takes, method)[0]
            share, words = (
                (decoded - before) / (read - before),
                judge("words", OUT / "adapt-decoded"),
            )
            rows.append((f"`{name}`", read, method.estimator.upper(), decoded, share, words))
    header = ("aligner", "likeness with texts", "without", "likeness", "share of the gain", "words")
    print_table(header, rows)


if __name__ == "__main__":
    run_parts(sentences, rooms, transcript)
