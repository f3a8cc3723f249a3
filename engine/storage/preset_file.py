"""Named voices and settings for sentences, a JSON file in the data folder."""

from dataclasses import dataclass, fields, replace
from pathlib import Path

from engine.errors import FormatError
from engine.japanese.text.dictionary import fold
from engine.messages import Message
from engine.project.project import Project, SpeechTrack
from engine.project.sentences import Prosody, Sentence
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.project_checks import check_project
from engine.storage.reading import check_count, naming
from engine.storage.text_files import read_text
from engine.storage.versions import StoredFormat

MAX_PRESETS = 500
MAX_NAME_LENGTH = 40


@dataclass(frozen=True, slots=True)
class Preset:
    """Besides its name, it has each of a sentence's fields that is not about the words."""

    name: str
    voice: str
    style: str
    speed: float
    pitch_semitones: float
    intonation: float
    volume_db: float
    pause_s: float
    prosody: Prosody | None

    @staticmethod
    def of(name: str, sentence: Sentence) -> "Preset":
        return Preset(" ".join(name.split()), *(getattr(sentence, each) for each in _SETTINGS))

    def applied(self, sentence: Sentence) -> Sentence:
        return replace(sentence, **{each: getattr(self, each) for each in _SETTINGS})

    def is_called(self, name: str) -> bool:
        return fold(self.name) == fold(" ".join(name.split()))


@dataclass(frozen=True)
class _Stored:
    presets: tuple[Preset, ...]


_SETTINGS = [field.name for field in fields(Preset)[1:]]
_USUAL = {
    "style": "", "speed": 1, "pitch_semitones": 0, "intonation": 1, "volume_db": 0,
    "pause_s": 0.4, "prosody": None,
}  # fmt: skip
_FORMAT = StoredFormat(Message("presets"), _Stored, {_Stored: {"presets": []}, Preset: _USUAL})


def presets_path() -> Path:
    return data_folder() / "presets.json"


def _check(presets: tuple[Preset, ...]) -> None:
    """A preset must not make a project that would be refused."""
    check_count(len(presets), MAX_PRESETS, Message("presets"))
    if not all(0 < len(preset.name.strip()) <= MAX_NAME_LENGTH for preset in presets):
        raise FormatError(
            "a preset's name has 1 to {limit} characters", "bad-preset-name", limit=MAX_NAME_LENGTH
        )
    sentences = tuple(preset.applied(Sentence("", ())) for preset in presets)
    check_project(Project(tracks=(SpeechTrack(sentences=sentences),)))


def read_presets(path: Path) -> tuple[Preset, ...]:
    with naming(path):
        presets = from_json(_FORMAT, read_text(path)).presets
        _check(presets)
    return presets


def load_presets() -> tuple[Preset, ...]:
    """In the order in which they were made."""
    return read_presets(presets_path()) if presets_path().exists() else ()


def _save(presets: tuple[Preset, ...]) -> None:
    with naming(Message("{path}: cannot save", path=presets_path())):
        _check(presets)
    make_folder(data_folder())
    write_bytes(presets_path(), to_json(_FORMAT, _Stored(presets)).encode())


def save_preset(preset: Preset) -> None:
    """In the place of any that has its name."""
    presets = tuple(preset if old.is_called(preset.name) else old for old in load_presets())
    _save(presets if preset in presets else (*presets, preset))


def delete_preset(name: str) -> None:
    _save(tuple(preset for preset in load_presets() if not preset.is_called(name)))
