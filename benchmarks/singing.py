"""How the shipped voices sing the development songs from their scores alone.

Name parts to run only those. Each figure is over three variations.
"""

import shutil
from itertools import product
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import butter, sosfiltfilt

from benchmarks.common import OUT, corpus, fresh_folder, judge, print_table, run_parts, sized
from benchmarks.songs import VARIATIONS, sing_for_judge, sing_score, sing_variations
from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.storage.audio_files import read_audio, write_audio

_RUMBLE_HZ = 60
_PLOTTED, _PLOTTED_S = sized("pjs035", "pjs055"), (3.5, 10.0)
_SCORES = {"pjs": "*.musicxml", "nit": "*.full.lab"}
_F0_PLOTS = (("pjs", 3, 3.8), ("pjs", 6, 2.0), ("nit", 0, 2.0))
"""The voice, the number of the song, and the second from which it is drawn."""
_F0_PLOT_S = 6.0


def _scores(voice: str) -> list[Path]:
    return sorted(corpus(f"{voice}-song/dev").glob(_SCORES[voice]))


def _take(score: Path) -> Path:
    return score.with_name(score.name.split(".")[0] + ".flac")


def _variations(name: str, voice: str = "pjs", transpose: int = 0) -> Path:
    return sing_variations(name, _scores(voice), voice, transpose)


def _plainly(voice: str) -> Path:
    folder = fresh_folder("plain")
    for score in _scores(voice):
        sing_score(score, voice, folder / f"{score.stem}.wav", manner="plain")
    return folder


def _takes_for(voice: str, variations: range) -> Path:
    """The singer's takes, under the names that `_variations` gives."""
    folder = fresh_folder("takes")
    for score, variation in product(_scores(voice), variations):
        stem = f"{score.stem}-{variation}" if variation else score.stem
        shutil.copyfile(_take(score), folder / f"{stem}.flac")
    return folder


def _keys(samples: Floats) -> tuple[Floats, Floats]:
    f0_hz = track_pitch(samples, len(samples) // FRAME_SAMPLES, singing=True)
    return FRAME_S * np.arange(len(f0_hz)), hz_to_midi(np.where(f0_hz > 0, f0_hz, np.nan))


def _recordings(name: str, sung: Path, without_rumble: bool) -> Path:
    """The singer's own takes, beside the same lyrics and notes."""
    folder = fresh_folder(name)
    high_pass = butter(4, _RUMBLE_HZ, "high", fs=SAMPLE_RATE, output="sos")
    for take in corpus("pjs-song/dev").glob("*.flac"):
        samples = read_audio(take).mono_48k()
        samples = sosfiltfilt(high_pass, samples) if without_rumble else samples
        write_audio(folder / f"{take.stem}.wav", samples)
        for suffix in (".txt", ".notes"):
            shutil.copy(sung / f"{take.stem}{suffix}", folder)
    return folder


def _plot(recorded: Path, sung: Path) -> None:
    figure, (*spectrograms, pitches) = plt.subplots(
        3, 1, sharex=True, figsize=(10, 6), layout="tight"
    )
    for axes, folder, title in zip(
        spectrograms, (recorded, sung), ("The singer", "Saezuri"), strict=True
    ):
        samples = read_audio(folder / f"{_PLOTTED}.wav").mono_48k()
        scaled = samples / samples.std() + 1e-6 * np.random.default_rng(0).normal(size=len(samples))
        axes.specgram(
            scaled, NFFT=1024, Fs=SAMPLE_RATE, noverlap=880, cmap="magma", vmin=-85, vmax=-20
        )
        axes.set(ylim=(0, 8000), ylabel=f"{title} (Hz)")
        pitches.plot(*_keys(samples), label=title)
    starts, ends, keys = np.loadtxt(sung / f"{_PLOTTED}.notes").T
    pitches.hlines(keys, starts, ends, "black", linewidth=0.6, label="Score")
    pitches.set(xlim=_PLOTTED_S, xlabel="seconds", ylabel="MIDI key")
    pitches.legend(loc="lower center", ncols=3)
    figure.savefig(OUT / "singing.png", dpi=80)


def _plot_f0() -> None:
    figure, rows = plt.subplots(len(_F0_PLOTS), 2, sharey="row", figsize=(13, 8), layout="tight")
    path = fresh_folder("f0") / "sung.wav"
    for row, (voice, number, start_s) in zip(rows, _F0_PLOTS, strict=True):
        score = _scores(voice)[sized(number, 0)]
        shown = round((start_s + _F0_PLOT_S) * SAMPLE_RATE)
        recorded = _keys(read_audio(_take(score)).mono_48k()[:shown])
        for axes, manner in zip(row, ("plain", "natural"), strict=True):
            sing_score(score, voice, path, manner=manner)
            axes.plot(*recorded, "black", linewidth=0.9, label="The singer")
            times_s, keys = _keys(read_audio(path).mono_48k()[:shown])
            axes.plot(times_s, keys, "tab:red", label="Saezuri")
            axes.set(xlim=(start_s, start_s + _F0_PLOT_S), title=f"{_take(score).stem}, {manner}")
        low, high = np.nanpercentile(keys[times_s >= start_s], (1, 99))
        row[0].set(ylabel="MIDI key", ylim=(low - 3, high + 2))
    rows[0, 0].legend()
    figure.supxlabel("seconds")
    figure.savefig(OUT / "singing-f0.png", dpi=80)


def plots() -> None:
    sung = sing_for_judge("singing", _scores("pjs"))
    _plot(_recordings("singer", sung, without_rumble=False), sung)
    _plot_f0()


def pitch() -> None:
    def distances(sung: Path, takes: Path) -> tuple[float, float]:
        return judge("motion", sung, takes), judge("pitch", sung, takes)

    def row(voice: str) -> tuple[object, ...]:
        natural = distances(_variations("singing", voice), _takes_for(voice, VARIATIONS))
        return f"`{voice}`", *natural, *distances(_plainly(voice), _takes_for(voice, range(1)))

    titles = ("against its singer", "motion (dB)", "pitch (cents)", "plain: motion", "pitch")
    print_table(titles, map(row, _SCORES))


def sound() -> None:
    sung = _variations("singing")
    rows = [
        ("words", judge("words", sung)),
        ("tune", judge("tune", sung)),
        *((f"tune at {n:+d}", judge("tune", _variations("moved", transpose=n))) for n in (-5, 12)),
        ("likeness", judge("likeness", sung, corpus("pjs-song/dev"))),
    ]
    print_table(("judge", "`pjs`"), rows)


def singer() -> None:
    sung = sing_for_judge("singing", _scores("pjs"))
    recorded, dry = _recordings("singer", sung, False), _recordings("dry", sung, True)
    rows = [
        ("words", judge("words", recorded)),
        ("tune", judge("tune", recorded)),
        ("likeness without the rumble", judge("likeness", dry, corpus("pjs-song/dev"))),
    ]
    print_table(("judge", "the singer"), rows)


def main() -> None:
    run_parts(plots, pitch, sound, singer)


if __name__ == "__main__":
    main()
