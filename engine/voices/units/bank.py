"""What a voice keeps of an UTAU bank, beside the models that were adapted to it."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from engine.constants import Floats
from engine.errors import FormatError
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel
from engine.voices.units.samples import Samples

Model = TypeVar("Model", SingingModel, SpeechModel)


@dataclass(frozen=True, eq=False)
class Bank:
    samples: Samples
    clarity: float
    """From 0, the bank as recorded, to 1: the base's articulation in the bank's colour. The models
    beside it are at this clarity."""
    clearer_singing: Floats
    clearer_speech: Floats
    """What each model's spectral means gain from clarity 0 to 1."""

    def __post_init__(self) -> None:
        if not 0 <= self.clarity <= 1:
            raise FormatError("a level is out of range", "bad-units")

    def check(self, singing: SingingModel | None, speech: SpeechModel | None) -> None:
        for model, steps in ((singing, self.clearer_singing), (speech, self.clearer_speech)):
            if model and model.acoustic.spectrum.means.shape != steps.shape:
                raise FormatError("its bank does not fit its models", "bad-model")


def clarified(model: Model, steps: Floats, amount: float) -> Model:
    spectrum = model.acoustic.spectrum
    spectrum = replace(spectrum, means=spectrum.means + amount * steps.astype(np.float32))
    return replace(model, acoustic=replace(model.acoustic, spectrum=spectrum))
