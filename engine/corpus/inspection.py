"""What the samples of a take show before any model hears them: level, clipping and bandwidth."""

import numpy as np
import scipy.fft

from engine.constants import SAMPLE_RATE, Floats
from engine.corpus.bands import FULL_BAND_HZ
from engine.corpus.verdict import UnusableTake, Verdict
from engine.messages import Message
from engine.storage.audio_files import Audio

_BLOCK = 1024
_SILENT_DB, _QUIET_DB = -65.0, -40.0
_NOISY_DB, _DROWNED_DB = 25.0, 4.0
"""How far the loud moments rise above the background."""
_CLIPPED_SHARE, _RUINED_SHARE = 0.002, 0.05
"""Of the samples that hold voice."""
_CLIFF_DB, _LOW_CLIFF_DB, _LOW_HZ = 22.0, 36.0, 5500.0
"""A voice has a cliff of its own above its fourth formant: some 25 dB, in singing."""
_NARROWEST_HZ = 3000.0
_PATCH_HZ = 1000.0


def _block_spectra(samples: Floats) -> Floats:
    """(blocks, bins) powers that add up to each block's mean square."""
    blocks = np.pad(samples, (0, -len(samples) % _BLOCK)).reshape(-1, _BLOCK)
    window = np.blackman(_BLOCK).astype(np.float32)
    spectra = scipy.fft.rfft((blocks - blocks.mean(axis=1, keepdims=True)) * window)
    return np.abs(spectra) ** 2 * (2 / _BLOCK / (window @ window)) + 1e-20


def _clipped_share(audio: Audio) -> float:
    """Counts a flat top at any level, since a clipped take may have been turned down since."""
    shares = [0.0]
    for channel in audio.samples.T:
        high, low = min(channel.max(), 1.0), max(channel.min(), -1.0)
        peak = max(high, -low)
        if peak > 0.1 * min(np.abs(audio.samples).max(), 1.0):
            blocks = np.pad(channel, (0, -len(channel) % _BLOCK)).reshape(-1, _BLOCK)
            voice = blocks[np.abs(blocks).max(axis=1) > peak / 10]
            shares.append(float(np.mean((voice >= 0.99 * high) | (voice <= 0.99 * low))))
    return max(shares)


def inspect(audio: Audio, samples_48k: Floats, *, singing: bool) -> tuple[Verdict, str]:
    """The verdict and its cause. Raises `UnusableTake` where nothing could be learnt."""
    # Rumble below the voice is removed by analysis, and so does no harm.
    levels_db = 10 * np.log10(_block_spectra(samples_48k)[:, 2:].sum(axis=1))
    loud_db = float(np.percentile(levels_db[levels_db > levels_db.max() - 30], 90))
    if loud_db < _SILENT_DB:
        raise UnusableTake(Verdict.SILENT, Message("it is silent", "silent"))
    # A song or a trimmed word may never pause, and then its quietest moment is not background.
    has_pauses = not singing and audio.length_s > 2
    rise_db = loud_db - np.percentile(levels_db, 10) if has_pauses else np.inf
    if rise_db < _DROWNED_DB:
        raise UnusableTake(
            Verdict.SILENT, Message("no voice rises above its background", "drowned")
        )
    clipped = _clipped_share(audio)
    if clipped > _RUINED_SHARE:
        raise UnusableTake(
            Verdict.CLIPPED,
            Message("it is badly clipped ({share:.0%} of its samples)", "ruined", share=clipped),
        )
    if clipped > _CLIPPED_SHARE:
        return Verdict.CLIPPED, Message(
            "it is clipped ({share:.1%} of its samples)", "clipped", share=clipped
        )
    if loud_db < _QUIET_DB:
        return Verdict.QUIET, Message(
            "it is quiet ({db:.0f} dBFS where it is loud)", "quiet", db=loud_db
        )
    if rise_db < _NOISY_DB:
        return Verdict.NOISY, Message(
            "it is noisy (the voice is {db:.0f} dB above the background)",
            "noisy",
            db=float(rise_db),
        )
    return Verdict.GOOD, ""


def bandwidth_hz(samples_48k: Floats) -> float:
    """Where the spectrum falls off a cliff and stays down, as after resampling or MP3 coding."""
    level_db = 10 * np.log10(_block_spectra(samples_48k).mean(axis=0))
    bin_hz = SAMPLE_RATE / _BLOCK
    span = round(_PATCH_HZ / bin_hz)
    highest_above = np.maximum.accumulate(level_db[::-1])[::-1]
    medians = np.median(np.lib.stride_tricks.sliding_window_view(level_db, span), axis=1)
    for edge in range(round(_NARROWEST_HZ / bin_hz), len(level_db) - span):
        before = medians[edge - span]
        # Clicks and coding noise can rise again far up, so only the nearer part must be empty.
        past = level_db[edge + span :][: 4 * span].max()
        cliff_db = _LOW_CLIFF_DB if edge * bin_hz < _LOW_HZ else _CLIFF_DB
        if past < before - cliff_db and highest_above[edge + span] < before - _CLIFF_DB / 3:
            return float(bin_hz * (edge + np.argmax(highest_above[edge:] < before - 6) - 2))
    return FULL_BAND_HZ


def patch_band(samples_48k: Floats, band_hz: float) -> Floats:
    """Fills what lies above `band_hz` with copies of the band just below it.

    Nothing is learnt from the filling. But a cliff would ripple through the whole of a truncated
    cepstrum, and so spoil the band that the take does have.
    """
    length = scipy.fft.next_fast_len(len(samples_48k), real=True)
    spectrum = scipy.fft.rfft(samples_48k, length)
    edge, width = (round(hz * length / SAMPLE_RATE) for hz in (band_hz, _PATCH_HZ))
    spectrum[edge:] = np.resize(spectrum[edge - width : edge], len(spectrum) - edge)
    return scipy.fft.irfft(spectrum, length)[: len(samples_48k)]
