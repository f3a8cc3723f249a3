"""Choosing a voice."""

from dataclasses import replace
from pathlib import Path

from engine.project.project import SingingTrack, SpeechTrack, Track
from engine.storage.files import file_stamp
from engine.voices.library import list_voices, voice_path
from gui.i18n import tr
from gui.widgets import Choice, plain_tip


def is_missing(voice: str) -> bool:
    return file_stamp(voice_path(voice)) is None


def missing_voices(track: Track) -> list[str]:
    if isinstance(track, SpeechTrack):
        return sorted(filter(is_missing, {sentence.voice for sentence in track.sentences}))
    return [track.voice] if isinstance(track, SingingTrack) and is_missing(track.voice) else []


def with_voice(track: SingingTrack | SpeechTrack, name: str) -> SingingTrack | SpeechTrack:
    """The track as it is, unless that voice is installed and can perform it."""
    voice = next((voice for voice in list_voices() if voice.name == name), None)
    if isinstance(track, SingingTrack):
        return replace(track, voice=name) if voice and voice.sings else track
    sentences = tuple(replace(sentence, voice=name) for sentence in track.sentences)
    return replace(track, sentences=sentences) if voice and voice.speaks else track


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
