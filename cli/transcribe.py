"""saezuri transcribe"""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, warn
from cli.guide_options import AsSungOption, check_number, tell_unfollowed
from cli.outputs import protect_inputs
from cli.sound_options import VoiceOption
from engine.errors import SaezuriError
from engine.guide.guide import read_guide
from engine.guide.morae import lyric_morae
from engine.guide.transcribe import transcribe
from engine.project.notes import TICKS_PER_QUARTER
from engine.project.project import Project, SingingTrack
from engine.project.sentences import DEFAULT_VOICE
from engine.project.tempo import KeySignature, Tempo, TempoMap
from engine.scores.writing import check_writable, write_score
from engine.storage.extensions import stem
from engine.storage.limits import MAX_FIFTHS
from engine.storage.text_files import read_text


def command(
    audio: Annotated[Path, typer.Argument(help="One voice, singing or humming without backing.")],
    out: Annotated[
        Path, typer.Option("-o", "--out", help="A .saezuri file, or any score that convert writes.")
    ],
    lyrics: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="What is sung, in kana or kanji. Default: by ear."),
    ] = None,
    la: Annotated[bool, typer.Option("--la", help="Without lyrics, put ら on every note.")] = False,
    bpm: Annotated[float, typer.Option(metavar="N", min=20, max=600, help="The tempo.")] = 120.0,
    key: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=-MAX_FIFTHS,
            max=MAX_FIFTHS,
            help="The key's sharps, or flats if negative. Default: what fits best.",
        ),
    ] = None,
    grid: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=64, help="16 snaps to sixteenth notes.")
    ] = None,
    as_sung: AsSungOption = False,
    voice: VoiceOption = None,
    encoding: Annotated[
        str | None, typer.Option(help="The lyrics' encoding, such as shift_jis. Default: detected.")
    ] = None,
) -> None:
    """Make notes from singing or humming, and follow it. Time 0 of the score is the audio's."""
    check_writable(out)
    protect_inputs(out, [audio, *filter(None, [lyrics])])
    check_number(bpm=bpm)
    text = read_text(lyrics, encoding) if lyrics else None
    if text is not None and not lyric_morae(text):
        raise SaezuriError(f"{lyrics}: has nothing to sing")
    tempo_map = TempoMap((Tempo(0, bpm),), keys=(KeySignature(0, key or 0),))
    with progress_bars() as progress:
        followed = transcribe(
            read_guide(audio, progress=progress),
            lyrics=text,
            decode=not la,
            tempo_map=tempo_map,
            like=SingingTrack(voice=voice or DEFAULT_VOICE),
            fifths=key,
            grid_ticks=round(4 * TICKS_PER_QUARTER / grid) if grid else None,
            in_tune=not as_sung,
            progress=progress,
        )
    for loss in write_score(Project(stem(audio), tempo_map, (followed.track,)), out):
        warn(f"{out}: {loss}")
    tell_unfollowed(audio, followed)
