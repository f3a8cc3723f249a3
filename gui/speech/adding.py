"""Typed, pasted or imported text to sentences, with a script's names giving their voices."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.japanese.text.reading import BLANK_SENTENCE
from engine.japanese.text.splitting import split_sentences
from engine.messages import Message
from engine.progress import Progress, Warn
from engine.project.sentences import Sentence
from engine.storage.dictionary_file import load_dictionary
from engine.storage.preset_file import Preset, load_presets
from engine.voices.library import VoiceInfo, list_voices
from engine.voices.speech.dialogue import find_cast, read_turns, speaking, split_lines, turns
from gui.dialogs import run_dialog, run_with_progress
from gui.i18n import tr
from gui.speech.cast_dialog import CastDialog

MAX_SENTENCES = 2000
"""In one track: about three hours of speech."""
READING = Message("Reading the text…", "reading-text")
Turns = list[tuple[str, Sentence]]


def _speakers(presets: Sequence[Preset], voices: Sequence[VoiceInfo], like: Sentence) -> Turns:
    return [(preset.name, preset.applied(BLANK_SENTENCE)) for preset in presets] + [
        (f"{voice.name} ({style})" if style else voice.name, speaking(voice.name, style, like))
        for voice in voices
        if voice.speaks
        for style in ("", *voice.styles)
    ]


def _turns(window: QWidget, text: str, like: Sentence, warn: Warn) -> Turns:
    lines = split_lines(text)
    if not any(line.name for line in lines):
        return [(text, like)]
    try:
        presets = load_presets()
    except SaezuriError as error:
        presets = ()
        warn(str(error))
    voices = run_with_progress(window, tr(READING), lambda _: list_voices())
    cast, unknown = run_with_progress(
        window, tr(READING), lambda _: find_cast(lines, presets, voices, like)
    )
    if unknown:
        dialog = CastDialog(unknown, _speakers(presets, voices, like), window)
        if not run_dialog(dialog):
            raise Cancelled
        cast |= dialog.cast()
    return turns(lines, cast, like, unknown)


def _read(said: Turns, room: int, warn: Warn, progress: Progress) -> list[Sentence]:
    dictionary = load_dictionary()
    count = sum(1 for text, _ in said for _ in split_sentences(text, dictionary))
    if count > room:
        raise SaezuriError(
            "A track holds at most {count} sentences.", "too-many-sentences", count=MAX_SENTENCES
        )
    sentences: list[Sentence] = []
    for sentence in read_turns(said, dictionary, warn):
        progress(READING, len(sentences), count)
        sentences.append(sentence)
    return sentences


def sentences_from(
    window: QWidget, text: str, like: Sentence, present: int, warn: Warn
) -> list[Sentence]:
    """For a track that has `present` sentences. Raises `Cancelled` or `SaezuriError`."""
    work = partial(_read, _turns(window, text, like, warn), MAX_SENTENCES - present, warn)
    return run_with_progress(window, tr(READING), work)
