"""saezuri resynth"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from cli.outputs import protect_inputs
from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.dsp.vocoders.synthesis import synthesize
from engine.project.project import VocoderName
from engine.storage.audio_files import read_audio, write_audio

_HIGHEST_PEAK = 0.99
_PIECE_FRAMES = 6000


def _pieces(features: Trajectories) -> Iterator[Trajectories]:
    """Up to a minute each, cut where it is quietest: WORLD needs 5 MB for every second."""
    while len(features) > 2 * _PIECE_FRAMES:
        window = features.cepstrum[_PIECE_FRAMES : 2 * _PIECE_FRAMES]
        cut = _PIECE_FRAMES + int(frame_power(window).argmin())
        yield features[:cut]
        features = features[cut:]
    yield features


def command(
    recording: Annotated[Path, typer.Argument(metavar="IN", help="An audio file.")],
    out: Annotated[Path, typer.Option("-o", "--out", help="A .wav, .flac, .mp3 or .ogg file.")],
    vocoder: Annotated[VocoderName, typer.Option(help="How the samples are made.")] = "fast",
) -> None:
    """Analyse a recording and synthesize it again, in mono at 48 kHz."""
    protect_inputs(out, [recording])
    original = read_audio(recording).mono_48k()
    # The singing setting only widens the range of pitch, so it suits a recording of either kind.
    pieces = _pieces(analyse(original, singing=True))
    samples = np.concatenate([synthesize(piece, vocoder) for piece in pieces])[: len(original)]
    # A vocoder's pulses can peak above those of a recording that was itself near full scale.
    peak = float(np.abs(samples).max(initial=_HIGHEST_PEAK))
    write_audio(out, samples * (_HIGHEST_PEAK / peak))
