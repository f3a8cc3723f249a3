"""Chooses the base that is nearest to a person's takes."""

from collections.abc import Sequence

from engine.adapt.methods import AUTO_BASE
from engine.adapt.models import median_pitch
from engine.adapt.prosody import middle_key
from engine.corpus.takes import AlignedTake
from engine.voices.library import load_voice, voice_path

BASES = ("pjs", "nit")
"""Those that ship, and both speak and sing. A user's own voices have terms of their own."""


def is_automatic(base: str) -> bool:
    """A user's voice that has this very name is still a voice."""
    return base == AUTO_BASE and not voice_path(base).exists()


def nearest_base(takes: Sequence[AlignedTake], among: Sequence[str] = BASES) -> str:
    """By pitch, in speech if there is any. Adaptation replaces a base's colour almost whole, and
    the distance between spectra mostly measures the microphone."""
    if not takes:
        return among[0]
    spoken = [each for each in takes if each.spoken]
    pitch = median_pitch(spoken or takes)

    def semitones(name: str) -> float:
        voice = load_voice(name)
        if voice.singing is not None and not spoken:
            return abs(pitch - middle_key(voice.singing))
        return abs(pitch - voice.require_speech().mean_pitch_midi)

    return min(among, key=semitones)
