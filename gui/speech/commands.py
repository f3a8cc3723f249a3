"""Adding, rewriting, moving and removing sentences."""

import contextlib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.japanese.text.characters import cleaned
from engine.japanese.text.dictionary import Dictionary, fold
from engine.japanese.text.reading import BLANK_SENTENCE, read_phrases, read_sentences
from engine.japanese.text.rewriting import rewrite
from engine.messages import about
from engine.progress import Progress, Warn
from engine.project.project import SpeechTrack
from engine.project.sentences import Sentence
from engine.storage.dictionary_file import load_dictionary
from engine.storage.text_files import read_text
from gui.dialogs import run_with_progress, show_error
from gui.i18n import tr, translated
from gui.notices import Notices
from gui.speech.adding import READING, sentences_from
from gui.speech.surface import SentenceSurface

_MOST_WARNINGS = 3


def _rewritten(old: Sentence, text: str, warn: Warn) -> tuple[list[Sentence], int]:
    """The text may now be several sentences. The one most like the old keeps its edits."""
    dictionary = load_dictionary()
    sentences = list(read_sentences(text, dictionary, old, warn))
    likeness = [SequenceMatcher(None, old.text, new.text).ratio() for new in sentences]
    heir = likeness.index(max(likeness))
    sentences[heir] = rewrite(old, sentences[heir].text, dictionary)
    return sentences, heir


def _reread(
    sentences: Sequence[Sentence], read: Callable[[Sentence], Sentence], progress: Progress
) -> list[Sentence]:
    new = []
    for done, sentence in enumerate(sentences):
        progress(READING, done, len(sentences))
        new.append(read(sentence))
    return new


class SentenceCommands:
    """Those that can fail tell the user why."""

    def __init__(self, surface: SentenceSurface, window: QWidget) -> None:
        self._surface, self._window = surface, window

    def add_text(self, text: str, name: str = "", *, at: int | None = None) -> range:
        """To the current track, or as a new track called `name` if no speech track is current.
        Gives the indices of the new sentences, which start at `at` or else at the end."""
        surface = self._surface
        track = surface.track or SpeechTrack(name or tr("Speech"))
        count = len(track.sentences)
        at = count if at is None else min(at, count)
        like = track.sentences[max(at - 1, 0)] if count else BLANK_SENTENCE
        unread: list[str] = []
        try:
            new = sentences_from(self._window, text, like, count, unread.append)
        except Cancelled:
            return range(0)
        except SaezuriError as error:
            cause = about(name, error) if name else str(error)
            show_error(self._window, tr("The text was not added."), cause)
            return range(0)
        sentences = (*track.sentences[:at], *new, *track.sentences[at:])
        if surface.track:
            surface.commit_sentences(tr("Add sentences"), sentences, [at])
        else:
            surface.document.add_track(tr("Add sentences"), replace(track, sentences=sentences))
        self._show_unread(unread)
        return range(at, at + len(new))

    def import_text(self, path: Path) -> None:
        try:
            self.add_text(read_text(path), path.name)
        except SaezuriError as error:
            show_error(self._window, tr("The text was not added."), str(error))

    def set_text(self, index: int, text: str) -> None:
        sentences = list(self._surface.sentences)
        if text.strip() in ("", sentences[index].text):
            return
        unread: list[str] = []
        try:
            sentences[index : index + 1], heir = _rewritten(sentences[index], text, unread.append)
        except SaezuriError as error:
            # Later: a message would take the focus from the field while that is committing.
            tell = partial(
                show_error, self._window, tr("The sentence was not changed."), str(error)
            )
            QTimer.singleShot(0, self._window, tell)
        else:
            self._surface.commit_sentences(tr("Change text"), sentences, [index + heir])
            self._show_unread(unread)

    def _show_unread(self, warnings: Sequence[str]) -> None:
        """Above the editor and not in a dialog, which would get in the way of typing."""
        lines = [translated(warning) for warning in warnings[:_MOST_WARNINGS]]
        if rest := len(warnings) - len(lines):
            lines.append(tr("{count} more cannot be read either.", count=rest))
        if lines and (notices := self._window.window().findChild(Notices)):
            notices.remark("\n".join(lines))

    def reset(self) -> None:
        """Drops accents, lengths and curves, and keeps the text and the settings."""
        surface = self._surface
        chosen = [surface.sentences[index] for index in surface.selected]
        try:
            dictionary = load_dictionary()
            new = self._read_again(
                chosen,
                lambda old: replace(old, phrases=read_phrases(old.text, dictionary) or old.phrases),
            )
        except Cancelled:
            return
        except SaezuriError as error:
            show_error(self._window, tr("The sentence was not changed."), str(error))
        else:
            surface.change_selected(tr("Reset reading and edits"), lambda _: next(new))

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
        words = {fold(cleaned(word.surface)) for word in set(before) ^ set(after)}
        if not words:
            return

        def reread(sentence: Sentence) -> Sentence:
            text = fold(cleaned(unicodedata.normalize("NFKC", sentence.text)))
            if any(word in text for word in words):
                with contextlib.suppress(SaezuriError):  # only the removed word could be said
                    return rewrite(sentence, sentence.text, after, before)
            return sentence

        document = self._surface.document
        tracks = list(document.project.tracks)
        spoken = {at: track for at, track in enumerate(tracks) if isinstance(track, SpeechTrack)}
        sentences = [sentence for track in spoken.values() for sentence in track.sentences]
        try:
            new = self._read_again(sentences, reread)
        except Cancelled:
            return
        for at, track in spoken.items():
            tracks[at] = replace(track, sentences=tuple(next(new) for _ in track.sentences))
        document.commit(tr("Apply dictionary"), replace(document.project, tracks=tuple(tracks)))

    def _read_again(
        self, sentences: Sequence[Sentence], read: Callable[[Sentence], Sentence]
    ) -> Iterator[Sentence]:
        """What becomes of each, in their order."""
        work = partial(_reread, sentences, read)
        return iter(run_with_progress(self._window, tr(READING), work))
