"""Tests a voice on takes that it had not learnt from."""

from collections.abc import Sequence

import numpy as np

from engine.adapt.closeness import Closeness
from engine.adapt.methods import Method
from engine.adapt.pooling import pooled_timbre
from engine.adapt.study import Study, latest_study
from engine.corpus.takes import AlignedTake
from engine.dsp.cepstrum import distortion_db
from engine.hsmm.acoustic import Stream
from engine.voices.voice import Voice

_TESTED_TAKES = 3
"""One sentence alone is a noisy test."""
_COMPARED_COEFFICIENTS = 25


def learnt_from(base: Voice, takes: Sequence[AlignedTake]) -> list[AlignedTake]:
    """A base with one model leaves takes of the other kind aside, unless there are no others."""
    fitting = [each for each in takes if (base.singing if each.sung else base.speech)]
    return fitting or list(takes)


def closeness(
    takes: Sequence[AlignedTake], arrivals: Sequence[AlignedTake], method: Method
) -> Closeness | None:
    """`takes` have just been adapted to, and `arrivals` are the same from the oldest on.

    Speech and song are not compared: it is of the newest kind that has two takes, or else None.
    """
    for newest in reversed(arrivals):
        alike = [each for each in arrivals if bool(each.sung) == bool(newest.sung)]
        if len(alike) > 1:
            break
    else:
        return None
    sums, tested = np.zeros(3), range(1, len(alike))[-_TESTED_TAKES:]
    for at in tested:
        earlier = tuple(latest_study(each) for each in takes if each in alike[:at])
        study = latest_study(alike[at])
        spectra = study.base.model.spectrum, pooled_timbre(earlier, method).spectrum
        sums += (*(_summed_db(study, each) for each in spectra), study.worth.sum())
    return Closeness(
        float(sums[0] / sums[2]), float(sums[1] / sums[2]), len(tested), bool(newest.sung)
    )


def _summed_db(study: Study, spectrum: Stream) -> float:
    compared = slice(_COMPARED_COEFFICIENTS)
    heard, expected = study.means[:, 0, compared], spectrum.means[study.leaves, compared]
    return float(study.worth @ distortion_db(heard, expected))
