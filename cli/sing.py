"""saezuri sing"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, get_args

import typer

from cli.console import report_error
from cli.outputs import output_paths, protect_inputs
from cli.score_options import EncodingOption, TrackOption, load_score
from cli.sound_options import (
    SelectOption,
    StyleOption,
    UnitsOption,
    VocoderOption,
    VoiceOption,
    check_style,
    chosen_sound,
)
from engine.errors import SaezuriError
from engine.project.project import AudioTrack, Manner, SingingTrack, SpeechTrack, Track
from engine.render.export import export_audio
from engine.storage.extensions import PROJECT, extension
from engine.storage.limits import MAX_VARIATION
from engine.voices.library import load_voice


def command(
    scores: Annotated[list[Path], typer.Argument(help="Scores or projects.")],
    out: Annotated[
        Path,
        typer.Option(
            "-o", "--out", help="A .wav, .flac, .mp3 or .ogg file; a folder for several scores."
        ),
    ],
    voice: VoiceOption = None,
    style: StyleOption = None,
    manner: Annotated[
        str | None,
        typer.Option(metavar="M", help="plain, natural (the default), expressive, or a singer."),
    ] = None,
    variation: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, max=MAX_VARIATION, help="Another performance."),
    ] = None,
    breaths: Annotated[
        bool | None, typer.Option(help="Breathe before phrases (the default), or not.")
    ] = None,
    track: TrackOption = None,
    transpose: Annotated[int, typer.Option(metavar="N", help="Semitones up or down.")] = 0,
    expression: Annotated[
        float | None,
        typer.Option(
            min=0, max=2, help="0 is the score's flat pitch, 1 (the default) the voice's."
        ),
    ] = None,
    in_tune: Annotated[
        bool | None,
        typer.Option(
            "--in-tune/--as-sung", help="Centre each note on its key (the default), or not."
        ),
    ] = None,
    vocoder: VocoderOption = None,
    units: UnitsOption = None,
    select: SelectOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Render scores or projects. Time 0 of the audio is time 0 of the score."""
    # Loaded here, so that a mistyped voice is one error and not one a score.
    speaks = voice is not None and load_voice(voice).speech is not None
    options: dict[str, Any] = {
        "voice": voice, "style": style, "expression": expression, "in_tune": in_tune,
        "variation": variation, "breaths": breaths,
    }  # fmt: skip
    given = {name: value for name, value in options.items() if value is not None}

    def with_options(each: Track) -> Track:
        if isinstance(each, AudioTrack):
            return each
        each = replace(each, sound=chosen_sound(each.sound, vocoder, units, select))
        if isinstance(each, SpeechTrack):
            return _spoken_by(each, voice, style or "") if voice and speaks else each
        check_style(voice or each.voice, style)
        each = replace(_transposed(each, transpose), **given)
        return _in_manner(each, manner) if manner else each

    failed = False
    for score, path in zip(scores, output_paths(scores, out), strict=True):
        try:
            _sing(score, path, track, encoding, with_options)
        except SaezuriError as error:  # one bad score does not cost the others
            report_error(error)
            failed = True
    raise typer.Exit(int(failed))


def _sing(
    score: Path,
    path: Path,
    track: int | None,
    encoding: str | None,
    change: Callable[[Track], Track],
) -> None:
    project = load_score(score, track, encoding, all_tracks=extension(score) == PROJECT)
    backing = [Path(each.path) for each in project.tracks if isinstance(each, AudioTrack)]
    protect_inputs(path, backing)
    try:
        export_audio(replace(project, tracks=tuple(map(change, project.tracks))), path)
    except SaezuriError as error:
        if str(error).startswith(str(path)):
            raise
        raise SaezuriError(f"{score}: {error}") from error


def _spoken_by(track: SpeechTrack, voice: str, style: str) -> SpeechTrack:
    sentences = tuple(replace(each, voice=voice, style=style) for each in track.sentences)
    return replace(track, sentences=sentences)


def _in_manner(track: SingingTrack, manner: Any) -> SingingTrack:
    if manner in get_args(Manner):
        return replace(track, manner=manner, manner_of=None)
    load_voice(manner)
    return replace(track, manner="natural", manner_of=manner)


def _transposed(track: SingingTrack, semitones: int) -> SingingTrack:
    if not semitones:
        return track
    if any(not 0 <= note.key + semitones <= 127 for note in track.notes):
        raise SaezuriError(f"--transpose {semitones} takes a note outside MIDI keys 0 to 127")
    notes = tuple(replace(note, key=note.key + semitones) for note in track.notes)
    return replace(track, notes=notes)
