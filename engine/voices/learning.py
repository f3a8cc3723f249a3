"""Has a voice that only speaks learn to sing, once.

Adaptation lies above this layer and holds the GIL, so it runs in a child process.
"""

import contextlib
import threading
from dataclasses import replace
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from engine.child_process import ChildProcess
from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.storage.files import make_folder
from engine.storage.reading import naming
from engine.voices.lessons import lesson_path
from engine.voices.library import load_voice, voice_path
from engine.voices.voice import Voice
from engine.voices.voice_file import read_voice, save_voice

LEARNING = Message("Learning to sing", "learning-to-sing")
_CANCEL_WITHIN_S = 0.1
_one_at_a_time = threading.Lock()


def must_learn(name: str | Path, style: str = "") -> bool:
    """Whether `learn_to_sing` would take seconds."""
    return load_voice(name).cast(style).singing is None and not _place(name, style).is_file()


def learn_to_sing(name: str | Path, style: str = "", progress: Progress = no_progress) -> Voice:
    """The voice in that style, able to sing. `progress` is called often, so it can cancel."""
    voice = load_voice(name).cast(style)
    if voice.singing is not None:
        return voice
    path = _place(name, style)
    with naming(name):
        learnt = _kept(path) or _learnt(voice, path, progress)
    return replace(voice, singing=learnt.singing, credit=learnt.credit, licence=learnt.licence)


def _place(name: str | Path, style: str) -> Path:
    known = any(each.name == style for each in load_voice(name).styles)
    return lesson_path(voice_path(name), style if known else "")


def _kept(path: Path) -> Voice | None:
    try:
        return read_voice(path)
    except SaezuriError:
        return None


def _learnt(voice: Voice, path: Path, progress: Progress) -> Voice:
    """Two processes may both learn it: each writes a whole file, and they are the same."""
    while not _one_at_a_time.acquire(timeout=_CANCEL_WITHIN_S):
        progress(LEARNING, 0, 1)
    try:
        if kept := _kept(path):
            return kept
        learnt = _taught_apart(
            Voice(voice.name, voice.credit, voice.licence, None, voice.speech), progress
        )
        with contextlib.suppress(SaezuriError):  # a full disk costs only time
            make_folder(path.parent)
            save_voice(replace(learnt, speech=None), path)
        return _kept(path) or learnt
    finally:
        _one_at_a_time.release()


def _taught_apart(speaker: Voice, progress: Progress) -> Voice:
    replies: SimpleQueue[Any] = SimpleQueue()
    stopped = FormatError("the process that teaches it to sing stopped", "teaching-stopped")
    child = ChildProcess("engine.adapt.teaching", replies.put, lambda: replies.put(stopped))
    try:
        child.send(speaker)
        reply: Any = (LEARNING, 0, 1)
        while isinstance(reply, tuple):
            progress(*reply)
            with contextlib.suppress(Empty):
                reply = replies.get(timeout=_CANCEL_WITHIN_S)
    finally:
        child.kill()
    if isinstance(reply, Voice):
        return reply
    raise reply
