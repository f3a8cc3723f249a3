"""Trains a context-dependent MSD-HSMM (Sako et al. 2004, section 2.1)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats, Ints
from engine.hsmm.acoustic import DELTA_WINDOWS, STATES, STATIC, AcousticModel
from engine.hsmm.clustering import Stopping
from engine.hsmm.embedded import Utterance, accumulate, expect, given_posteriors
from engine.hsmm.estimation import cluster, estimate
from engine.hsmm.forward_backward import beam_around
from engine.hsmm.statistics import Statistics
from engine.hsmm.tree import Tree
from engine.japanese.phonemes import SILENCES
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.threads import in_threads
from engine.train.polishing import balance_spectrum, coarsened, smooth_leaves
from engine.train.questions import make_questions

_VARIANCE_FLOOR = 0.01
"""As a share of the whole corpus's variance."""
_DURATION_FLOOR = 1.0
_FEWEST_EXAMPLES = 3
_PHONEMES_PER_EXAMPLE = 1000
"""In a large corpus, a phoneme met once or twice is better left to its kin."""


@dataclass(frozen=True)
class Recipe:
    spectrum: Stopping = Stopping(0.5, 3)
    aperiodicity: Stopping = Stopping(2.0, 5)
    pitch: Stopping = Stopping(2.0, 5)
    duration: Stopping = Stopping(0.7, 5)
    rounds: int = 2
    """How often the trees are grown, each time from the latest alignment."""
    iterations: int = 2
    """Of re-estimation, after each growing."""
    beam_frames: int = 25
    pitch_trees_by: str | None = None
    """A field on which the pitch trees must split first."""
    smoothing_phonemes: float = 0.0
    """See `smooth_leaves`."""
    balance: bool = False
    """See `balance_spectrum`."""


@dataclass(frozen=True, eq=False)
class Trained:
    model: AcousticModel
    utterances: tuple[Utterance, ...]
    """With the last alignment as their durations."""
    log_likelihoods: tuple[float, ...]
    """Per frame, at each iteration."""


def train_acoustic(
    utterances: Sequence[Utterance],
    recipe: Recipe | None = None,
    progress: Progress = no_progress,
) -> Trained:
    recipe = recipe or Recipe()
    trainer = _Trainer(utterances, recipe)
    stage = Message("Clustering and re-estimating", "clustering")
    steps = recipe.rounds * (recipe.iterations + 1)
    for step in range(steps):
        progress(stage, step, steps)
        if step % (recipe.iterations + 1) == 0:
            trainer.grow_trees()
        else:
            trainer.reestimate()
    progress(stage, steps, steps)
    model = replace(trainer.model(), global_variance=global_variance(trainer.utterances))
    if recipe.smoothing_phonemes:
        leaves = np.concatenate([model.states(u.contexts).spectrum.ravel() for u in utterances])
        model = replace(
            model, spectrum=smooth_leaves(model.spectrum, leaves, recipe.smoothing_phonemes)
        )
    if recipe.balance:
        model = replace(model, spectrum=balance_spectrum(model, trainer.utterances))
    model = replace(model, spectrum=coarsened(model.spectrum))
    return Trained(model, tuple(trainer.utterances), tuple(trainer.log_likelihoods))


def global_variance(utterances: Sequence[Utterance]) -> Floats:
    """The variance of the cepstrum within an utterance, silence apart, averaged by length."""
    variances, weights = [], []
    for utterance in utterances:
        sounding = [name not in SILENCES for name in utterance.contexts.phonemes]
        frames = utterance.features.cepstrum[np.repeat(sounding, utterance.durations.sum(axis=1))]
        if len(frames):
            variances.append(frames.var(axis=0))
            weights.append(len(frames))
    return np.average(variances, axis=0, weights=weights).astype(np.float32)


class _Trainer:
    def __init__(self, utterances: Sequence[Utterance], recipe: Recipe) -> None:
        self.utterances, self._recipe = list(utterances), recipe
        self.log_likelihoods: list[float] = []
        self._questions = make_questions([each.contexts for each in utterances])
        self._answers = np.vstack([self._questions.matrix(each.contexts) for each in utterances])
        self._trees: dict[str, tuple[Tree, ...]] = {}
        self._beams: list[Ints] = []
        self._gather([accumulate(each, given_posteriors(each)) for each in utterances])
        self._floors = {
            name: _VARIANCE_FLOOR * statistics.total().gaussians(1e-4)[1]
            for name, statistics in self._statistics.items()
        }
        self._floors["duration"] = np.full(STATES, _DURATION_FLOOR)
        self._floors["pitch"][0] = min(self._floors["pitch"][0], 0.01)  # ten cents, squared

    def _gather(self, parts: Sequence[dict[str, Statistics]]) -> None:
        self._statistics = {name: Statistics.join([p[name] for p in parts]) for name in parts[0]}

    def grow_trees(self) -> None:
        """The beams move only here, so that the likelihood rises in between."""
        self._beams = [self._beam(utterance) for utterance in self.utterances]
        by = self._recipe.pitch_trees_by
        first = [
            at for at, question in enumerate(self._questions.questions) if question.field == by
        ]
        for name, statistics in self._statistics.items():
            stopping, forced = getattr(self._recipe, name), first if name == "pitch" else ()
            floor = self._floors[name]
            self._trees[name] = cluster(statistics, self._answers, floor, stopping, forced)

    def _beam(self, utterance: Utterance) -> Ints:
        widths = np.full(utterance.durations.size + 1, self._recipe.beam_frames)
        if utterance.slack_frames is not None:
            widths[:-1:STATES] = np.minimum(utterance.slack_frames, self._recipe.beam_frames)
        return beam_around(utterance.boundaries, widths)

    def reestimate(self) -> None:
        model = self.model()

        def step(
            utterance: Utterance, beam: Ints
        ) -> tuple[Utterance, float, dict[str, Statistics]]:
            posteriors = expect(model, utterance, beam)
            durations = np.diff(posteriors.boundaries).reshape(-1, STATES)
            aligned = replace(utterance, durations=durations)
            return aligned, posteriors.log_likelihood, accumulate(utterance, posteriors)

        results = in_threads(step, zip(self.utterances, self._beams, strict=True))
        aligned, likelihoods, parts = zip(*results, strict=True)
        self.utterances = list(aligned)
        self.log_likelihoods.append(sum(likelihoods) / sum(len(u.features) for u in aligned))
        self._gather(parts)

    def model(self) -> AcousticModel:
        streams = {
            name: estimate(
                self._trees[name], statistics, self._answers, self._floors[name],
                STATIC if name == "duration" else DELTA_WINDOWS, multi_space=name == "pitch",
            )
            for name, statistics in self._statistics.items()
        }  # fmt: skip
        counts = Counter(name for each in self.utterances for name in each.contexts.phonemes)
        least = min(_FEWEST_EXAMPLES, 1 + counts.total() // _PHONEMES_PER_EXAMPLE)
        seen = sorted(name for name, count in counts.items() if count >= least)
        return AcousticModel(
            self._questions,
            streams["duration"],
            streams["spectrum"],
            streams["aperiodicity"],
            streams["pitch"],
            tuple(seen),
            self.utterances[0].contexts.table,
        )
