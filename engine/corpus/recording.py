"""A take's audio file, inspected and analysed."""

from dataclasses import dataclass

from engine.corpus.feature_cache import analyse_file
from engine.corpus.folder import CorpusItem
from engine.corpus.inspection import bandwidth_hz, inspect, patch_band
from engine.corpus.verdict import TakeReport, UnusableTake, Verdict
from engine.dsp.analysis import analyse
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.storage.audio_files import read_audio

LONGEST_TAKE_S = 600
_FEWEST_VOICED_FRAMES = 15
_HARMLESS_CLIFF_HZ = 19_000.0
"""Up here a voice is so faint that the cliff is a low one."""


@dataclass(frozen=True, eq=False)
class Recording:
    item: CorpusItem
    features: Trajectories
    band_hz: float
    report: TakeReport


def left_out(item: CorpusItem, error: UnusableTake | SaezuriError) -> TakeReport:
    if isinstance(error, UnusableTake):
        return TakeReport(item.name, error.verdict, False, f"{item.audio}: {error}")
    return TakeReport(item.name, Verdict.UNREADABLE, False, str(error))


def read_recording(item: CorpusItem) -> Recording | TakeReport:
    """A bare report for a take that is left out. It raises nothing, so that workers can run it."""
    try:
        return _read(item)
    except (UnusableTake, SaezuriError) as error:
        return left_out(item, error)


def _read(item: CorpusItem) -> Recording:
    audio, singing = read_audio(item.audio), item.score is not None
    if audio.length_s > LONGEST_TAKE_S:
        raise UnusableTake(Verdict.TOO_LONG, f"it is longer than {LONGEST_TAKE_S} s: split it")
    samples = audio.mono_48k()
    verdict, cause = inspect(audio, samples, singing=singing)
    band_hz = min(bandwidth_hz(samples), audio.rate / 2)
    if band_hz < _HARMLESS_CLIFF_HZ:
        features = analyse(patch_band(samples, band_hz), singing=singing)
    else:
        features = analyse_file(item.audio, singing=singing)
    if features.voiced.sum() < _FEWEST_VOICED_FRAMES:
        raise UnusableTake(Verdict.SILENT, "it holds no voice")
    report = TakeReport(item.name, verdict, True, cause and f"{item.audio}: {cause}")
    return Recording(item, features, band_hz, report)
