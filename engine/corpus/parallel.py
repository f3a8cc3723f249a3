"""Work spread over every core."""

from collections.abc import Sequence
from pathlib import Path

from joblib import Parallel, delayed

from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.progress import Progress, Warn, no_progress, no_warning


def analyse_files(
    paths: Sequence[Path],
    *,
    singing: bool,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> list[Trajectories | None]:
    """Cached features, from worker processes. A file that cannot be read warns and gives None."""
    pool = Parallel(n_jobs=-1 if len(paths) > 2 else 1, return_as="generator")
    features: list[Trajectories | None] = []
    progress("Analysing", 0, len(paths))
    for result in pool(delayed(_analyse)(path, singing) for path in paths):
        if isinstance(result, str):
            warn(f"{result}; left out")
        features.append(None if isinstance(result, str) else result)
        progress("Analysing", len(features), len(paths))
    return features


def _analyse(path: Path, singing: bool) -> Trajectories | str:
    from engine.corpus.feature_cache import analyse_file

    try:
        return analyse_file(path, singing=singing)
    except SaezuriError as error:
        return str(error)
