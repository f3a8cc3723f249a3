"""Choosing a voice."""

from pathlib import Path

from engine.formats.voices import file_stamp, list_voices, voice_path
from gui.i18n import tr
from gui.widgets import Choice, plain_tip


def is_missing(voice: str) -> bool:
    return file_stamp(voice_path(voice)) is None


class VoiceChoice(Choice):
    """Looks for voices only when it is opened, so new ones appear and start-up does not wait.

    A voice that is not installed stays in the list, so the project keeps its reference.
    """

    def __init__(self, *, speaks: bool = False) -> None:
        super().__init__()
        self._speaks = speaks
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)

    def show_value(self, value: object) -> None:
        self.set_options([self._option(str(value))])
        self.setToolTip(plain_tip(str(value)))

    def showPopup(self) -> None:
        current = str(self.value())
        voices = [v for v in list_voices() if (v.speaks if self._speaks else v.sings)]
        names = dict.fromkeys([*(voice.name for voice in voices), current])
        self.set_options(map(self._option, names))
        for row, voice in enumerate(voices):
            self.set_tip(row, f"{voice.credit}\n{voice.licence}")
        super().show_value(current)
        super().showPopup()

    @staticmethod
    def _option(voice: str) -> tuple[str, str]:
        name = Path(voice).name if voice_path(voice) == Path(voice) else voice
        return tr("{name} (missing)", name=name) if is_missing(voice) else name, voice
