"""Plays a few seconds of a voice."""

import threading
from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from engine.constants import Floats
from engine.errors import SaezuriError
from engine.voices.choosing import sample_project
from engine.voices.library import describe_voice
from gui.dialogs import show_error
from gui.i18n import tr
from gui.transport.relay import Relay
from gui.transport.transport import Transport


def _render(name: str, speaks: bool, done: Callable[[Floats | SaezuriError], None]) -> None:
    from engine.render.export import render_audio

    try:
        done(render_audio(sample_project(describe_voice(name), sung=False if speaks else None)))
    except SaezuriError as error:
        done(error)


class Sampler(QObject):
    """Renders beside the window, so that a list stays open. Only the last one asked is heard."""

    def __init__(self, transport: Transport, parent: QWidget) -> None:
        super().__init__(parent)
        self._transport, self._parent = transport, parent
        self._relay = Relay(self)

    def play(self, name: str, *, speaks: bool = False) -> None:
        self._relay.close()
        self._relay.deleteLater()
        self._relay = Relay(self)
        work = (name, speaks, self._relay.to(self._sound))
        threading.Thread(target=_render, args=work, daemon=True).start()

    def _sound(self, outcome: Floats | SaezuriError) -> None:
        if isinstance(outcome, SaezuriError):
            show_error(self._parent, tr("The sample could not be played."), str(outcome))
        else:
            self._transport.stop()
            self._transport.preview(outcome)
