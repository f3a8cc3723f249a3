"""Audio files in place of recordings."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.adapt.prompts import Prompt
from engine.errors import Cancelled, SaezuriError
from engine.messages import Message
from engine.progress import Progress
from engine.storage.extensions import READABLE_AUDIO, extension, stem
from engine.studio.session import Session
from engine.studio.tunes import Tune
from gui.dialogs import ask, run_with_progress, show_error
from gui.i18n import tr, translated
from gui.studio.model import StudioModel
from gui.studio.take_list import prompt_named

_PROBLEMS_SHOWN = 8


def _recordings(paths: Sequence[Path]) -> list[Path]:
    """Folders are opened, and transcripts dropped along with their recordings are passed over."""
    files = [f for path in paths for f in (sorted(path.glob("[!.]*")) if path.is_dir() else [path])]
    return [file for file in files if extension(file) in READABLE_AUDIO] or list(paths)


def _stands_alone(path: Path) -> bool:
    alike = (other for other in path.parent.glob("*") if stem(other) == stem(path))
    return all(extension(other) in READABLE_AUDIO for other in alike)


def _copy_in(
    session: Session, files: dict[Path, Prompt | None], progress: Progress
) -> tuple[list[str], list[str]]:
    """(names of the new takes, problems)."""
    added, problems = [], []
    for done, (path, prompt) in enumerate(files.items()):
        progress(Message("Adding", "adding"), done, len(files))
        try:
            session.save()
            added.append(session.add_file(path, prompt))
        except SaezuriError as error:
            problems.append(translated(error))
    return added, problems


def _ask_whether(parent: QWidget, path: Path, shown: Prompt) -> int | None:
    """0 if the file is a take of the prompt."""
    if isinstance(shown, Tune):
        question = tr("What is sung in {file}?\n\n{text}", file=path.name, text=shown.text)
        return ask(parent, question, [tr("This tune"), tr("Something else")])
    question = tr("What is said in {file}?\n\n{text}", file=path.name, text=shown.text)
    return ask(parent, question, [tr("This sentence"), tr("Something else")])


def add_files(
    parent: QWidget, model: StudioModel, paths: Sequence[Path], shown: Prompt | None
) -> list[str]:
    """Returns the names of the new takes. `shown` is the prompt that the user is looking at."""
    files = {path: prompt_named(stem(path)) for path in _recordings(paths)}
    first = next(iter(files))
    is_audio = extension(first) in READABLE_AUDIO
    if shown and is_audio and files == {first: None} and _stands_alone(first):
        answer = _ask_whether(parent, first, shown)
        if answer is None:
            return []
        files[first] = shown if answer == 0 else None
    try:
        added, problems = run_with_progress(
            parent, tr("Adding files…"), lambda progress: _copy_in(model.session, files, progress)
        )
    except Cancelled:
        added, problems = [], []
    model.refresh(*added)
    if problems:
        show_error(
            parent, tr("Not every file could be added."), "\n".join(problems[:_PROBLEMS_SHOWN])
        )
    return added
