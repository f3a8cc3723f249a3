"""A MIDI keyboard, through mido. Its driver, python-rtmidi, may be absent."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine.audio.clock import now_s
from engine.errors import SaezuriError

_SUSTAIN, _PRESSED = 64, 64
_LOOPED_BACK = "midi through"
"""Linux lists this port first, with or without a keyboard."""


@dataclass(frozen=True, slots=True)
class KeyEvent:
    key: int | None
    """None is the sustain pedal."""
    down: bool
    at_s: float
    """By `clock.now_s`."""


def _through_mido(call: Callable[[Any], Any]) -> Any:
    import mido

    try:
        return call(mido)
    except ImportError as error:
        raise SaezuriError(
            "A MIDI keyboard needs the package python-rtmidi, which is not installed.", "no-rtmidi"
        ) from error
    except Exception as error:  # each of RtMidi's back ends has classes of its own
        raise SaezuriError("MIDI cannot be used: {cause}", "no-midi", cause=error) from error


def port_names() -> list[str]:
    return list(dict.fromkeys(_through_mido(lambda mido: mido.get_input_names())))


class Port:
    """The named port if it is there, or else the first keyboard. `on_key` comes on its thread."""

    def __init__(self, name: str, on_key: Callable[[KeyEvent], None]) -> None:
        names = port_names()
        usable = [name] if name in names else [n for n in names if _LOOPED_BACK not in n.lower()]
        if not usable:
            raise SaezuriError("No MIDI keyboard is connected.", "no-midi-keyboard")
        self._on_key, self._pedal_down = on_key, False
        self._port = _through_mido(lambda mido: mido.open_input(usable[0], callback=self._receive))

    def close(self) -> None:
        self._port.close()

    def _receive(self, message: Any) -> None:
        if message.type in ("note_on", "note_off"):
            down = message.type == "note_on" and message.velocity > 0
            self._on_key(KeyEvent(message.note, down, now_s()))
        elif message.is_cc(_SUSTAIN) and (message.value >= _PRESSED) != self._pedal_down:
            self._pedal_down = not self._pedal_down
            self._on_key(KeyEvent(None, self._pedal_down, now_s()))
