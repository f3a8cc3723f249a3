"""Runs the vocoders that hold the GIL in another process, so that a window stays responsive."""

from concurrent.futures import BrokenExecutor, Executor
from functools import cache

from engine.constants import Floats
from engine.dsp.trajectories import Trajectories
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.project.project import VocoderName

_HOLD_THE_GIL = ("world", "mlsa")
_WORKER_IDLE_S = 60


@cache
def _worker() -> Executor:
    from joblib.externals.loky import ProcessPoolExecutor

    return ProcessPoolExecutor(max_workers=1, timeout=_WORKER_IDLE_S)


def synthesize_apart(trajectories: Trajectories, vocoder: VocoderName) -> Floats:
    """The same samples as `synthesize`."""
    if vocoder not in _HOLD_THE_GIL:
        return synthesize(trajectories, vocoder)
    try:
        return _worker().submit(synthesize, trajectories, vocoder).result()
    except BrokenExecutor as error:
        _worker.cache_clear()
        raise SaezuriError(
            "the process of the {name} vocoder stopped", "vocoder-stopped", name=vocoder
        ) from error
