"""How the shipped `pjs` sings the development songs from their scores alone."""

import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import butter, sosfiltfilt

from benchmarks.common import OUT, corpus, fresh_folder, judge, print_table, sized
from benchmarks.songs import sing_for_judge
from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.storage.audio_files import read_audio, write_audio

_RUMBLE_HZ = 60
_PLOTTED, _PLOTTED_S = sized("pjs035", "pjs055"), (3.5, 10.0)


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
        f0_hz = track_pitch(samples, len(samples) // FRAME_SAMPLES, singing=True)
        keys = hz_to_midi(np.where(f0_hz > 0, f0_hz, np.nan))
        pitches.plot(FRAME_S * np.arange(len(keys)), keys, label=title)
    starts, ends, keys = np.loadtxt(sung / f"{_PLOTTED}.notes").T
    pitches.hlines(keys, starts, ends, "black", linewidth=0.6, label="Score")
    pitches.set(xlim=_PLOTTED_S, xlabel="seconds", ylabel="MIDI key")
    pitches.legend(loc="lower center", ncols=3)
    figure.savefig(OUT / "singing.png", dpi=80)


def main() -> None:
    dev = corpus("pjs-song/dev")
    scores = sorted(dev.glob("*.musicxml"))
    sung = sing_for_judge("singing", scores)
    recorded = _recordings("singer", sung, without_rumble=False)
    _plot(recorded, sung)
    rows = [
        ("words", judge("words", sung), judge("words", recorded)),
        ("tune", judge("tune", sung), judge("tune", recorded)),
        *(
            (
                f"tune at {shift:+d}",
                judge("tune", sing_for_judge("moved", scores, transpose=shift)),
                "",
            )
            for shift in (-5, 12)
        ),
        ("likeness", judge("likeness", sung, dev), ""),
        ("likeness without the rumble", "", judge("likeness", _recordings("dry", sung, True), dev)),
        ("quality", judge("quality", sung), judge("quality", recorded)),
    ]
    print_table(("judge", "Saezuri", "the singer"), rows)


if __name__ == "__main__":
    main()
