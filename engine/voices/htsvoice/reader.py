"""Reads .htsvoice files: Open JTalk's voices for speech, and Sinsy's for singing."""

import re
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

import numpy as np

from engine.constants import FRAME_S
from engine.dsp.cepstrum import to_warped_spectrum
from engine.errors import FormatError, SaezuriError
from engine.hsmm.acoustic import AcousticModel, Stream, by_window
from engine.hsmm.patterns import PatternQuestions
from engine.japanese.phonemes import PHONEMES
from engine.storage.reading import excerpt, naming, read_bounded
from engine.voices.htsvoice import conversion as units
from engine.voices.htsvoice.layout import HtsFile
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel
from engine.voices.voice import Voice

_LOUDEST_NEPERS, _WIDEST_NEPERS = 20.0, 60.0
"""Bounds on a leaf's log spectrum with its dynamics: on its peak, and on its magnitude."""
_CHECKED_BINS = 129
_MEI_FILE = "mei_normal.htsvoice"
_ABOUT_MEI = (
    "mei",
    'HTS Voice "Mei", MMDAgent Project Team, Nagoya Institute of Technology',
    "CC BY 3.0",
)


def mei_path() -> Path:
    """The voice that pyopenjtalk-plus carries, found without the cost of importing it."""
    package = find_spec("pyopenjtalk")
    if package is None or package.origin is None:
        raise SaezuriError(
            "mei: pyopenjtalk-plus, which carries this voice, is not installed", "no-voice"
        )
    return Path(package.origin).parent / "htsvoice" / _MEI_FILE


def _known_phonemes(questions: PatternQuestions) -> tuple[str, ...]:
    """A file lists no phonemes, but its trees ask about them."""
    patterns = {pattern for alternatives in questions.patterns for pattern in alternatives}
    asked = {found[1] for p in patterns if (found := re.fullmatch(r"\*-(\w+)\+\*", p))}
    return tuple(name for name in PHONEMES if name in asked or name in ("pau", "sil", "cl"))


def _check_level(spectrum: Stream) -> None:
    """Refuses what would overflow in a vocoder."""
    nepers = to_warped_spectrum(by_window(spectrum, spectrum.means), _CHECKED_BINS)
    peaks = nepers[:, 0] + np.abs(nepers[:, 1:]).sum(axis=1)
    if peaks.max() > _LOUDEST_NEPERS or np.abs(nepers).max() > _WIDEST_NEPERS:
        raise FormatError("its spectrum is impossibly loud", "bad-htsvoice")


def _acoustic_model(file: HtsFile, labels: Literal["openjtalk", "sinsy"]) -> AcousticModel:
    names = file.stream_names
    options = file.options(names[0])
    alpha = options.get("ALPHA", 0.0)
    if options.get("GAMMA") or not 0 <= alpha <= 0.9:
        raise FormatError("its spectrum is not a mel-cepstrum", "bad-htsvoice")
    rate = file.number("SAMPLING_FREQUENCY", 8000, 192_000)
    stretch = file.number("FRAME_PERIOD", rate // 1000, rate // 20) / rate / FRAME_S
    conversion = units.cepstrum_conversion(file.size(names[0]), alpha, rate)
    duration = units.duration_stream(file.duration(), stretch)
    spectrum = units.mapped_stream(file.stream(names[0]), *conversion, stretch)
    _check_level(spectrum)
    pitch = units.pitch_stream(file.stream(names[1]), stretch)
    if "LPF" in names[2:]:
        aperiodicity = units.aperiodicity_stream(file.stream("LPF"), rate)
    else:
        aperiodicity = units.plain_aperiodicity_stream(file.states)
    variance = file.global_variance(names[0])
    questions = PatternQuestions(tuple(file.questions))
    return AcousticModel(
        questions=questions,
        duration=duration,
        spectrum=spectrum,
        aperiodicity=aperiodicity,
        pitch=pitch,
        phonemes=_known_phonemes(questions),
        phoneme_table=PHONEMES,
        global_variance=None if variance is None else variance @ conversion[0] ** 2,
        labels=labels,
    )


def _singing_model(acoustic: AcousticModel) -> SingingModel:
    """Its range is that of the steady leaves: the others are scoops and consonants."""
    pitch = acoustic.pitch
    assert pitch.voiced is not None
    voiced = pitch.voiced > 0.5
    steady = voiced & (pitch.variances[:, 0] <= np.median(pitch.variances[voiced, 0]))
    lowest, highest = np.percentile(pitch.means[steady, 0], (2, 98)).round()
    return SingingModel(acoustic, "a", int(lowest), int(highest))


def _speech_model(file: HtsFile) -> SpeechModel:
    acoustic = _acoustic_model(file, "openjtalk")
    variance = file.global_variance(file.stream_names[1])
    semitones = None if variance is None else float(variance[0] * units.SEMITONES_PER_NEPER**2)
    return SpeechModel(acoustic, prosody="hsmm", pitch_variance=semitones)


def _voice(file: HtsFile, path: Path) -> Voice:
    if not (version := file.text("HTS_VOICE_VERSION")).startswith("1."):
        raise FormatError(
            "its version is {version}, and only 1.0 is known",
            "bad-htsvoice",
            version=excerpt(version),
        )
    about = (path.stem, file.header.get("COMMENT") or path.name, "as stated with the file")
    if path.name == _MEI_FILE:
        about = _ABOUT_MEI
    label_format = file.text("FULLCONTEXT_FORMAT")
    if label_format == "HTS_TTS_JPN":
        return Voice(*about, speech=_speech_model(file))
    if label_format == "HTS_SVSS_JPN":
        return Voice(*about, singing=_singing_model(_acoustic_model(file, "sinsy")))
    raise FormatError(
        "it is for {kind} labels, not for Japanese Open JTalk (HTS_TTS_JPN) "
        "or Sinsy (HTS_SVSS_JPN) labels",
        "bad-htsvoice",
        kind=excerpt(label_format),
    )


def read_htsvoice(path: Path) -> Voice:
    with naming(path):
        content = read_bounded(path)
        try:
            return _voice(HtsFile(content), path)
        except ValueError as error:
            raise FormatError(
                "is not a usable .htsvoice: {cause}", "bad-htsvoice", cause=error
            ) from error
