"""Copy synthesis by each vocoder: python -m benchmarks.vocoders [CORPUS [ROW...]]"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.common import corpus, fresh_folder, judge, print_table
from engine.constants import FRAME_S, Floats
from engine.corpus.feature_cache import analyse_file
from engine.corpus.folder import CorpusItem, read_corpus
from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import distortion_db, frame_power
from engine.dsp.trajectories import Trajectories
from engine.dsp.vocoders.synthesis import run_vocoder, synthesize
from engine.dsp.vocoders.wavelets import WITHOUT_JITTER, synthesize_wavelets
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.storage.audio_files import write_audio
from engine.storage.text_files import read_text

ROWS: dict[str, Callable[[Trajectories], Floats]] = {
    "world": partial(synthesize, vocoder="world"),
    "fast": partial(synthesize, vocoder="fast"),
    "mlsa": partial(synthesize, vocoder="mlsa"),
    "cwv-no-jitter": partial(run_vocoder, partial(synthesize_wavelets, form=WITHOUT_JITTER)),
    "cwv-paper": partial(synthesize, vocoder="cwv-paper"),
    "cwv": partial(synthesize, vocoder="cwv"),
}
SOUNDING_DB = 40.0
"""Distortion is taken over the frames within this much of a recording's loudest."""


def words_of(item: CorpusItem) -> str:
    if item.score is None:
        return read_text(item.text or item.audio.with_suffix(".txt"))
    tracks = read_score(item.score).project.tracks
    return "".join(n.lyric for t in tracks if isinstance(t, SingingTrack) for n in t.notes)


def measure(row: str, items: tuple[CorpusItem, ...], folder: Path) -> list[object]:
    errors, cpu_s, length_s = [], 0.0, 0.0
    for item in items:
        singing = item.score is not None
        original = analyse_file(item.audio, singing=singing)
        ROWS[row](original[:2])
        start = time.process_time()
        samples = ROWS[row](original)
        cpu_s += time.process_time() - start
        length_s += len(original) * FRAME_S
        power = frame_power(original.cepstrum)
        sounding = power > power.max() * 10.0 ** (-SOUNDING_DB / 10.0)
        again = analyse(samples, singing=singing)
        errors.append(distortion_db(original.cepstrum, again.cepstrum)[sounding])
        write_audio(folder / f"{item.name}.wav", samples / max(float(np.abs(samples).max()), 1.0))
        (folder / f"{item.name}.txt").write_text(words_of(item), encoding="utf-8")
    distortion = f"{np.concatenate(errors).mean():.2f}"
    scores = judge("words", folder), judge("quality", folder)
    return [row, distortion, *scores, f"{cpu_s / length_s:.4f}"]


def main() -> None:
    for name in sys.argv[1:2] or ("pjs-speech", "pjs-song"):
        items = read_corpus(corpus(f"{name}/dev"))
        print(f"{name}/dev\n")
        print_table(
            ("vocoder", "distortion, dB", "words", "quality", "CPU s a second"),
            (measure(r, items, fresh_folder(f"vocoders/{name}/{r}")) for r in sys.argv[2:] or ROWS),
        )


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
