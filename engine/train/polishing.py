"""Finishes a trained spectrum: corrects what maximum likelihood gets wrong for synthesis."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import Floats, Ints
from engine.dsp.cepstrum import balancing_filter, summed_power
from engine.hsmm.acoustic import AcousticModel, Stream
from engine.hsmm.embedded import Utterance
from engine.hsmm.generation import generate
from engine.hsmm.tree import Tree
from engine.japanese.phonemes import SILENCES

_MOST_BALANCE_UTTERANCES = 200


def smooth_leaves(stream: Stream, leaves: Ints, prior_phonemes: float) -> Stream:
    """Draws each node towards its parent, as if the parent were that many more examples.

    Trees can then be deep without a leaf of two phonemes copying their accidents. `leaves` lists
    the leaf of every state of the training data.
    """
    counts = np.bincount(leaves, minlength=len(stream.means)).astype(float)
    means = stream.means.astype(float)
    moments = np.hstack([means, stream.variances + means**2])
    for tree in stream.trees:
        if tree.root >= 0:
            _smooth_tree(tree, counts, moments, prior_phonemes)
    means, squares = np.hsplit(moments, 2)
    variances = np.maximum(squares - means**2, stream.variances.min(axis=0))
    return replace(stream, means=means.astype(np.float32), variances=variances.astype(np.float32))


def _smooth_tree(tree: Tree, counts: Floats, moments: Floats, prior: float) -> None:
    """Children come after their parents, so one pass sums upwards and one hands priors down."""
    children = tree.nodes[:, 1:].tolist()
    below = {~row: (counts[row], counts[row] * moments[row]) for row in tree.leaf_rows().tolist()}
    for node, (no, yes) in reversed(list(enumerate(children))):
        below[node] = below[no][0] + below[yes][0], below[no][1] + below[yes][1]
    smoothed = {0: below[0][1] / below[0][0]}
    for node, pair in enumerate(children):
        for child in pair:
            count, total = below[child]
            smoothed[child] = (total + prior * smoothed[node]) / (count + prior)
            if child < 0:
                moments[~child] = smoothed[child]


def balance_spectrum(model: AcousticModel, utterances: Sequence[Utterance]) -> Stream:
    """Gives generated sound the long-term spectrum of the recordings, at the same level.

    A mean of log spectra loses the most power where frames differ the most, in the upper formants,
    so an uncorrected voice is a few dB duller than its speaker.
    """
    recorded, generated = [], []
    for each in utterances[:: 1 + len(utterances) // _MOST_BALANCE_UTTERANCES]:
        sounding = np.array([name not in SILENCES for name in each.contexts.phonemes])
        made = generate(model, model.states(each.contexts), each.durations, sounding=sounding)
        recorded.append(summed_power(each.features.cepstrum))
        generated.append(summed_power(made.cepstrum))
    means, size = model.spectrum.means.copy(), model.spectrum.size
    means[:, :size] += balancing_filter(np.sum(recorded, axis=0), np.sum(generated, axis=0), size)
    return replace(model.spectrum, means=means)


def coarsened(stream: Stream) -> Stream:
    """Without the digits that are noise, which are half of a voice file's size."""

    def rounded(values: Floats, bits: int) -> Floats:
        fractions, exponents = np.frexp(values)
        return np.ldexp(np.round(fractions * 2**bits) / 2**bits, exponents).astype(np.float32)

    return replace(stream, means=rounded(stream.means, 11), variances=rounded(stream.variances, 6))
