"""Adding, rewriting, moving and removing sentences."""

import contextlib
import unicodedata
from dataclasses import replace
from difflib import SequenceMatcher
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.japanese.text.dictionary import Dictionary, fold
from engine.japanese.text.reading import BLANK_SENTENCE, read_phrases, read_sentences
from engine.japanese.text.rewriting import rewrite
from engine.japanese.text.splitting import split_sentences
from engine.progress import Progress
from engine.project.project import Project, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.planning import Planner
from engine.storage.dictionary_file import load_dictionary
from engine.storage.text_files import read_text
from gui.dialogs import run_with_progress, show_error
from gui.i18n import tr
from gui.speech.surface import SentenceSurface

MAX_SENTENCES = 2000
"""In one track: about three hours of speech."""


def _read(text: str, track: SpeechTrack, like: Sentence, progress: Progress) -> list[Sentence]:
    count = sum(1 for _ in split_sentences(text))
    if len(track.sentences) + count > MAX_SENTENCES:
        raise SaezuriError(tr("A track holds at most {count} sentences.", count=MAX_SENTENCES))
    sentences: list[Sentence] = []
    planner = Planner()
    for sentence in read_sentences(text, load_dictionary(), like):
        progress("Reading", len(sentences), count)
        sentences.append(sentence)
        # Its length is remembered, so the window does not have to work out all of them at once.
        planner.plan(Project(tracks=(replace(track, sentences=(sentence,)),)))
    return sentences


def _rewritten(old: Sentence, text: str) -> tuple[list[Sentence], int]:
    """The text may now be several sentences. The one most like the old keeps its edits."""
    dictionary = load_dictionary()
    sentences = list(read_sentences(text, dictionary, old))
    likeness = [SequenceMatcher(None, old.text, new.text).ratio() for new in sentences]
    heir = likeness.index(max(likeness))
    sentences[heir] = rewrite(old, sentences[heir].text, dictionary)
    return sentences, heir


class SentenceCommands:
    """Those that can fail tell the user why, and return whether they went through."""

    def __init__(self, surface: SentenceSurface, window: QWidget) -> None:
        self._surface, self._window = surface, window

    def add_text(self, text: str, name: str = "", *, after_selection: bool = False) -> bool:
        """To the current track, or as a new track called `name` if no speech track is current."""
        surface = self._surface
        track = surface.track or SpeechTrack(name or tr("Speech"))
        at = max(surface.selected, default=-1) + 1 if after_selection else len(track.sentences)
        like = surface.sentences[at - 1] if at else BLANK_SENTENCE
        try:
            new = run_with_progress(
                self._window,
                tr("Reading the text…"),
                lambda progress: _read(text, track, like, progress),
            )
        except Cancelled:
            return False
        except SaezuriError as error:
            show_error(
                self._window,
                tr("The text was not added."),
                f"{name}: {error}" if name else str(error),
            )
            return False
        sentences = (*track.sentences[:at], *new, *track.sentences[at:])
        if surface.track:
            surface.commit_sentences(tr("Add sentences"), sentences, [at])
        else:
            surface.document.add_track(tr("Add sentences"), replace(track, sentences=sentences))
        return True

    def import_text(self, path: Path) -> None:
        try:
            self.add_text(read_text(path), path.name)
        except SaezuriError as error:
            show_error(self._window, tr("The text was not added."), str(error))

    def set_text(self, index: int, text: str) -> None:
        sentences = list(self._surface.sentences)
        if text.strip() in ("", sentences[index].text):
            return
        try:
            sentences[index : index + 1], heir = _rewritten(sentences[index], text)
        except SaezuriError as error:
            # Later: a message would take the focus from the field while that is committing.
            tell = partial(
                show_error, self._window, tr("The sentence was not changed."), str(error)
            )
            QTimer.singleShot(0, self._window, tell)
        else:
            self._surface.commit_sentences(tr("Change text"), sentences, [index + heir])

    def reset(self) -> None:
        """Drops accents, lengths and curves, and keeps the text and the settings."""
        try:
            dictionary = load_dictionary()
            self._surface.change_selected(
                tr("Reset reading and edits"),
                lambda old: replace(old, phrases=read_phrases(old.text, dictionary) or old.phrases),
            )
        except SaezuriError as error:
            show_error(self._window, tr("The sentence was not changed."), str(error))

    def delete(self) -> None:
        surface, doomed = self._surface, set(self._surface.selected)
        kept = [each for index, each in enumerate(surface.sentences) if index not in doomed]
        selection = [min(surface.index, len(kept) - 1)] if kept else []
        surface.commit_sentences(tr("Delete sentences"), kept, selection)

    def move(self, step: int) -> None:
        """By one place up (-1) or down (1)."""
        sentences, selected = list(self._surface.sentences), self._surface.selected
        if selected and selected[0] + step >= 0 and selected[-1] + step < len(sentences):
            for at in selected[::-step]:
                sentences[at], sentences[at + step] = sentences[at + step], sentences[at]
            moved = [at + step for at in selected]
            self._surface.commit_sentences(tr("Move sentences"), sentences, moved)

    def apply_dictionary(self, before: Dictionary, after: Dictionary) -> None:
        """Reads again, in every speech track, the sentences that hold a changed word."""
        words = {fold(word.surface) for word in set(before) ^ set(after)}

        def reread(sentence: Sentence) -> Sentence:
            if any(word in fold(unicodedata.normalize("NFKC", sentence.text)) for word in words):
                with contextlib.suppress(SaezuriError):  # only the removed word could be said
                    return rewrite(sentence, sentence.text, after, before)
            return sentence

        document = self._surface.document
        tracks = tuple(
            replace(track, sentences=tuple(map(reread, track.sentences)))
            if isinstance(track, SpeechTrack)
            else track
            for track in document.project.tracks
        )
        document.commit(tr("Apply dictionary"), replace(document.project, tracks=tracks))
