"""The speaking half of a voice."""

from dataclasses import dataclass

from engine.model.acoustic import AcousticModel


@dataclass(frozen=True, eq=False)
class SpeechModel:
    acoustic: AcousticModel
