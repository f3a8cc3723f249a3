"""Duration error against the number of sentences, as in figure 2 of Kamiyama et al.

python -m benchmarks.mean_conversion
"""

from collections.abc import Callable, Sequence

import numpy as np

from benchmarks.common import OUT, data_folder, print_table, sized
from engine.constants import Floats
from engine.hsmm.contexts import Contexts
from engine.japanese.phonemes import PHONEMES
from engine.storage.label_files import read_labels
from engine.voices.speech.durations import DurationModel, duration_classes, fit_duration_model

Sample = tuple[Contexts, Floats]
Estimator = Callable[[Sequence[Contexts], Sequence[Floats]], DurationModel]

COUNTS = (1, 2, 5, 10, 20, 50, 100)
_TRAINED_COUNTS = COUNTS[3:]
_HELD_OUT = 53
_MORA_CLASSES = 4
"""The paper measures the first four: those that end a mora."""


def _read(speaker: str) -> list[Sample]:
    samples = []
    for path in sorted(data_folder(f"durations/{speaker}").glob("*.lab")):
        labels = read_labels(path)
        # Only one of the corpora marks devoicing.
        names = tuple(x.phoneme.lower() if x.phoneme in "IU" else x.phoneme for x in labels)
        lengths_ms = np.array([1000 * (x.end_s - x.start_s) for x in labels])
        samples.append((Contexts.of(names, PHONEMES, "pau"), lengths_ms))
    return samples


def _error_ms(model: DurationModel, tests: Sequence[Sample]) -> float:
    errors = [(model.predict(c) - ms)[duration_classes(c) < _MORA_CLASSES] for c, ms in tests]
    return float(np.sqrt(np.nanmean(np.concatenate(errors) ** 2)))


def _curve(
    estimate: Estimator, counts: Sequence[int], samples: Sequence[Sample], draws: int
) -> list[float]:
    """The mean error over random choices of sentences."""
    rng, pool, tests = np.random.default_rng(0), samples[:-_HELD_OUT], samples[-_HELD_OUT:]

    def error_ms(count: int) -> float:
        chosen = [pool[at] for at in rng.choice(len(pool), count, replace=False)]
        return _error_ms(estimate(*zip(*chosen, strict=True)), tests)

    return [float(np.mean([error_ms(count) for _ in range(sized(draws, 1))])) for count in counts]


def main() -> None:
    from matplotlib.figure import Figure

    speakers = {name: _read(name) for name in ("jsut", "amitaro")}
    figure, rows = Figure((8, 3), layout="constrained"), []
    pairs = (("jsut", "amitaro"), ("amitaro", "jsut"))
    for axes, (source, target) in zip(figure.subplots(1, 2), pairs, strict=True):
        base, samples = fit_duration_model(*zip(*speakers[source], strict=True)), speakers[target]
        before = _error_ms(base, samples[-_HELD_OUT:])
        converted = _curve(base.converted, COUNTS, samples, 20)
        trained = _curve(fit_duration_model, _TRAINED_COUNTS, samples, 4)
        blanks = [""] * (1 + len(COUNTS) - len(trained))
        rows.append((f"{source} to {target}", *(f"{ms:.1f}" for ms in (before, *converted))))
        rows.append((f"trained on {target}", *blanks, *(f"{ms:.1f}" for ms in trained)))
        axes.plot(COUNTS, converted, "o-", label="mean conversion")
        axes.plot(_TRAINED_COUNTS, trained, "s--", color="C2", label="trained on the target")
        axes.axhline(before, color="grey", linestyle=":", label="not converted")
        axes.set(xscale="log", xlabel="Sentences", ylabel="RMS error (ms)", title=rows[-2][0])
        axes.set_xticks(COUNTS, map(str, COUNTS))
        axes.minorticks_off()
    axes.legend()
    print_table(("RMS error (ms), by sentences", "0", *map(str, COUNTS)), rows)
    OUT.mkdir(parents=True, exist_ok=True)
    figure.savefig(OUT / "mean-conversion.png", dpi=90)


if __name__ == "__main__":
    main()
