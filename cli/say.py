"""saezuri say"""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from cli.console import report_error, warn
from cli.outputs import output_paths, protect_inputs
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
from engine.japanese.text.reading import read_sentences
from engine.messages import about
from engine.project.project import Sound
from engine.project.sentences import DEFAULT_VOICE, Prosody, Sentence
from engine.render.sentence_export import speak
from engine.storage.dictionary_file import load_dictionary
from engine.storage.text_files import read_text
from engine.voices.library import speech_model


def command(
    out: Annotated[
        Path,
        typer.Option(
            "-o", "--out", help="A .wav, .flac, .mp3 or .ogg file; a folder for several files."
        ),
    ],
    text: Annotated[
        list[str] | None, typer.Argument(help="What to say. {表記|よみ} gives a word's reading.")
    ] = None,
    file: Annotated[
        list[Path] | None, typer.Option("--file", metavar="F...", help="Text files to read aloud.")
    ] = None,
    voice: VoiceOption = None,
    style: StyleOption = None,
    speed: Annotated[float, typer.Option(min=0.25, max=4, help="2 is twice as fast.")] = 1.0,
    pitch: Annotated[float, typer.Option(min=-24, max=24, help="Semitones up or down.")] = 0.0,
    intonation: Annotated[
        float, typer.Option(min=0, max=3, help="A factor on the range of pitch.")
    ] = 1.0,
    pause: Annotated[float, typer.Option(min=0, max=60, help="Seconds between sentences.")] = 0.4,
    prosody: Annotated[
        Prosody | None, typer.Option(help="The model of lengths and F0. Default: the voice's.")
    ] = None,
    follow: Annotated[
        Path | None,
        typer.Option(
            metavar="AUDIO", help="Take timing and intonation from a reading of the text."
        ),
    ] = None,
    lab: Annotated[bool, typer.Option("--lab", help="Write timed phonemes too, as .lab.")] = False,
    srt: Annotated[bool, typer.Option("--srt", help="Write subtitles too, as .srt.")] = False,
    split: Annotated[
        bool, typer.Option("--split", help="A file for each sentence, in the folder OUT.")
    ] = False,
    vocoder: VocoderOption = None,
    units: UnitsOption = None,
    select: SelectOption = None,
    encoding: Annotated[
        str | None, typer.Option(help="The files' encoding, such as shift_jis. Default: detected.")
    ] = None,
) -> None:
    """Speak Japanese text."""
    voice = voice or DEFAULT_VOICE
    if not speech_model(voice).has_qt1 and prosody == "qt1":
        warn(f"{voice}: this voice has no QT1 models, so its HSMM's prosody is used")
    check_style(voice, style)
    like = Sentence("", (), voice, speed, pitch, intonation, pause, prosody, style or "")
    sound, dictionary = chosen_sound(Sound(), vocoder, units, select), load_dictionary()

    def say(words: str, path: Path, source: Path | None = None) -> None:
        def tell(message: str) -> None:
            warn(about(source, message) if source else message)

        sentences: Iterable[Sentence] = read_sentences(words, dictionary, like, tell)
        if follow:
            protect_inputs(path, [follow])
            sentences = _following(list(sentences), follow)
        speak(sentences, path, sound, labels=lab, split=split, srt=srt)

    if not file:
        if text and all(each.lower().endswith(".txt") and os.path.isfile(each) for each in text):
            warn(f"{text[0]}: the name itself is spoken; --file reads what is in it")
        say(" ".join(text or ()), out)
        return
    files, failed = [*file, *map(Path, text or ())], False
    if follow and len(files) > 1:
        raise SaezuriError(f"{follow}: --follow goes with one text, and there are {len(files)}")
    paths = [out] if split and len(files) == 1 else output_paths(files, out)
    for source, path in zip(files, paths, strict=True):
        try:
            target = path.with_suffix("") if split and path != out else path
            say(read_text(source, encoding), target, source)
        except SaezuriError as error:  # one bad file does not cost the others
            named = str(error).startswith(str(source))
            report_error(error if named else SaezuriError(f"{source}: {error}"))
            failed = True
    raise typer.Exit(int(failed))


def _following(sentences: list[Sentence], audio: Path) -> tuple[Sentence, ...]:
    # The aligner is slow to load, and plain speech does without it.
    from engine.guide.guide import read_guide
    from engine.guide.speech import follow_speech

    return follow_speech(sentences, read_guide(audio, singing=False))
