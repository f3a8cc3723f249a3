"""saezuri sing"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.console import report_error
from cli.outputs import output_paths, protect_inputs
from cli.score_options import EncodingOption, TrackOption, load_score
from cli.sound_options import (
    SelectOption,
    UnitsOption,
    VocoderOption,
    VoiceOption,
    chosen_sound,
)
from engine.errors import SaezuriError
from engine.project.project import AudioTrack, SingingTrack, SpeechTrack, Track
from engine.render.export import export_audio
from engine.storage.extensions import PROJECT, extension
from engine.voices.library import load_voice


def command(
    scores: Annotated[list[Path], typer.Argument(help="Scores or projects.")],
    out: Annotated[
        Path, typer.Option("-o", "--out", help="A .wav or .flac file; a folder for several scores.")
    ],
    voice: VoiceOption = None,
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

    def with_options(each: Track) -> Track:
        if isinstance(each, AudioTrack):
            return each
        each = replace(each, sound=chosen_sound(each.sound, vocoder, units, select))
        if isinstance(each, SpeechTrack):
            return _spoken_by(each, voice) if voice and speaks else each
        return replace(
            _transposed(each, transpose),
            voice=voice or each.voice,
            expression=each.expression if expression is None else expression,
            in_tune=each.in_tune if in_tune is None else in_tune,
        )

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


def _spoken_by(track: SpeechTrack, voice: str) -> SpeechTrack:
    return replace(track, sentences=tuple(replace(each, voice=voice) for each in track.sentences))


def _transposed(track: SingingTrack, semitones: int) -> SingingTrack:
    if not semitones:
        return track
    if any(not 0 <= note.key + semitones <= 127 for note in track.notes):
        raise SaezuriError(f"--transpose {semitones} takes a note outside MIDI keys 0 to 127")
    notes = tuple(replace(note, key=note.key + semitones) for note in track.notes)
    return replace(track, notes=notes)
