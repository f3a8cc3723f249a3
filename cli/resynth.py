"""saezuri resynth"""

from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from engine.dsp.analysis import analyse
from engine.dsp.vocoders import synthesize
from engine.formats.audio_files import read_audio, write_audio
from engine.score.project import VocoderName

_HIGHEST_PEAK = 0.99


def command(
    recording: Annotated[Path, typer.Argument(metavar="IN", help="An audio file.")],
    out: Annotated[Path, typer.Option("-o", "--out", help="A WAV or FLAC file.")],
    vocoder: Annotated[VocoderName, typer.Option(help="How the samples are made.")] = "fast",
) -> None:
    """Analyse a recording and synthesize it again, in mono at 48 kHz."""
    original = read_audio(recording).mono_48k()
    # The singing setting only widens the range of pitch, so it suits a recording of either kind.
    samples = synthesize(analyse(original, singing=True), vocoder)[: len(original)]
    # A vocoder's pulses can peak above those of a recording that was itself near full scale.
    peak = float(np.abs(samples).max(initial=_HIGHEST_PEAK))
    write_audio(out, samples * (_HIGHEST_PEAK / peak))
