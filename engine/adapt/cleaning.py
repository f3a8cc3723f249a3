"""Takes each take's room and microphone out of its frames, so that they are not learnt.

Takagi et al. (1996) accumulate what is left between a take and the model once the model has been
moved into the take's environment. Here that residual is added back to the unmoved model, frame by
frame. The sums are the same, and the result serves any estimator as clean speech would.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.adapt.methods import Compensation
from engine.adapt.passage import Passage, pattern
from engine.adapt.realise import estimate_environment, own_channels, residual_gain
from engine.constants import Bools, Floats
from engine.corpus.bands import band_power, in_band, log_powers
from engine.corpus.echo import echo_tail
from engine.dsp.cepstrum import from_warped_spectrum
from engine.hsmm.acoustic import Stream


@dataclass(frozen=True, eq=False)
class Take:
    """The phrases of one recording, which share a room."""

    phrases: tuple[Passage, ...]
    band_hz: float
    echo: float = 0.0
    """The share of `echo_tail` that the room adds."""
    sung: bool = False


@dataclass(frozen=True, eq=False)
class Cleaned:
    phrase: Passage
    cepstra: Floats
    presence: Floats
    """(frames, bins): near 1 where the voice was heard, and 0 where the model has filled in."""


@dataclass(frozen=True, eq=False)
class _Spectra:
    """Log powers, (frames, bins)."""

    take: Floats
    pattern: Floats
    sounding: Bools
    in_band: Floats
    echo: float


def levelled(take: Take, spectrum: Stream) -> Take:
    """As loud as the model: the gain of a recording is no part of a voice."""
    heard, expected = 0.0, 0.0
    for phrase in take.phrases:
        heard += band_power(phrase.features.cepstrum[phrase.sounding], take.band_hz).sum()
        expected += band_power(pattern(spectrum, phrase)[phrase.sounding], take.band_hz).sum()
    gain = np.eye(spectrum.size, dtype=np.float32)[0] * float(np.log(expected / heard) / 2)
    phrases = (
        replace(each, features=replace(each.features, cepstrum=each.features.cepstrum + gain))
        for each in take.phrases
    )
    return replace(take, phrases=tuple(phrases))


def _spectra(take: Take, spectrum: Stream) -> _Spectra:
    return _Spectra(
        log_powers(np.concatenate([phrase.features.cepstrum for phrase in take.phrases])),
        log_powers(np.concatenate([pattern(spectrum, phrase) for phrase in take.phrases])),
        np.concatenate([phrase.sounding for phrase in take.phrases]),
        in_band(take.band_hz),
        take.echo,
    )


def _by_realise(spectra: Sequence[_Spectra]) -> list[tuple[Floats, Floats]]:
    rooms = [estimate_environment(np.exp(s.take), np.exp(s.pattern), s.sounding) for s in spectra]
    channels = np.log([room.channel for room in rooms])
    clarity = np.array([room.clarity * s.in_band for room, s in zip(rooms, spectra, strict=True)])
    own = own_channels(channels, clarity, [room.frames for room in rooms])
    colours = (channels - own) * np.minimum(2 * clarity, 1)
    results: list[tuple[Floats, Floats]] = []
    for each, room, colour in zip(spectra, rooms, colours.astype(np.float32), strict=True):
        # An echo is one more noise, which follows the voice.
        echo = each.echo and each.echo * echo_tail(np.maximum(np.exp(each.take) - room.noise, 0))
        moved = room.apply(np.exp(each.pattern)) / (1 + each.echo) + echo
        presence = np.maximum(1 - (room.noise / (1 + each.echo) + echo) / moved, 0)
        residual = residual_gain(presence) * (each.take - np.log(moved))
        results.append((colour + residual, presence))
    return results


def _by_cepstral_means(spectra: Sequence[_Spectra]) -> list[tuple[Floats, Floats]]:
    """The paper's CME, which knows of the channel and not of the noise."""
    residuals = [each.take - each.pattern for each in spectra]
    channels = np.array(
        [r[s.sounding].mean(axis=0) for r, s in zip(residuals, spectra, strict=True)]
    )
    frames = [int(each.sounding.sum()) for each in spectra]
    own = own_channels(channels, np.array([each.in_band for each in spectra]), frames)
    return [(r - channel, np.ones_like(r)) for r, channel in zip(residuals, own, strict=True)]


def _as_they_are(spectra: Sequence[_Spectra]) -> list[tuple[Floats, Floats]]:
    return [(each.take - each.pattern, np.ones_like(each.take)) for each in spectra]


_METHODS = {"realise": _by_realise, "cepstral mean": _by_cepstral_means, "none": _as_they_are}


def clean(takes: Sequence[Take], spectrum: Stream, method: Compensation) -> list[list[Cleaned]]:
    """By take and phrase. The model fills in where noise hides the voice or a band is absent."""
    spectra, cleaned = [_spectra(take, spectrum) for take in takes], []
    for take, each, (change, presence) in zip(
        takes, spectra, _METHODS[method](spectra), strict=True
    ):
        cepstra = from_warped_spectrum((each.pattern + each.in_band * change) / 2, spectrum.size)
        cuts = np.cumsum([len(phrase.features) for phrase in take.phrases])[:-1]
        parts = zip(
            take.phrases,
            np.split(cepstra, cuts),
            np.split(presence * each.in_band, cuts),
            strict=True,
        )
        cleaned.append([Cleaned(*part) for part in parts])
    return cleaned
