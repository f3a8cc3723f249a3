"""The .saezuri project file: the dataclasses of `engine.project` as versioned JSON."""

import os
from collections.abc import Callable
from dataclasses import fields, replace
from pathlib import Path

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import Edits
from engine.project.notes import Delivery, Note, Vibrato
from engine.project.project import (
    AudioTrack,
    Blend,
    Mix,
    Project,
    SingingTrack,
    Sound,
    SpeechTrack,
    Track,
)
from engine.project.sentences import AccentPhrase, Mora, Sentence
from engine.project.takes import Take
from engine.project.tempo import KeySignature, TempoMap
from engine.storage.codec import Omitted
from engine.storage.files import write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.limits import MAX_FILE_BYTES, MAX_NOTES
from engine.storage.project_checks import check_project
from engine.storage.reading import check_count, naming, read_bounded
from engine.storage.take_files import with_take_paths
from engine.storage.text_files import decode_text
from engine.storage.versions import StoredFormat, only_added_fields

_OMITTED: Omitted = {
    Project: {"title": "", "tempo_map": {}, "tracks": [], "loop_ticks": None, "markers": []},
    KeySignature: {"mode": None},
    TempoMap: {
        "tempos": [{"tick": 0, "bpm": 120}],
        "meters": [{"tick": 0, "beats": 4, "beat_unit": 4}],
        "keys": [{"tick": 0, "fifths": 0}],
    },
    SingingTrack: {
        "name": "Voice", "notes": [], "voice": "pjs", "expression": 1, "in_tune": True,
        "sound": {}, "mix": {}, "style": "", "manner": "plain", "manner_of": None,
        "breaths": True, "variation": 0, "takes": [],
    },
    SpeechTrack: {
        "name": "Speech", "sentences": [], "start_tick": 0, "sound": {}, "mix": {}, "takes": [],
    },
    Take: {
        "start_tick": 0, "end_tick": 0, "lead_s": 0, "texts": [], "shift_semitones": 0,
        "unfollowed_ticks": [],
    },
    AudioTrack: {"offset_s": 0, "mix": {}},
    Mix: {"volume_db": 0, "pan": 0, "mute": False, "solo": False},
    Sound: {
        "vocoder": "fast", "units": None, "selection": "mld", "blend": None,
        "formant_semitones": 0, "breathiness": 0, "clarity": None,
    },
    Blend: {"style": ""},
    Note: {
        "lyric": "ら", "vibrato": None, "edits": {}, "phoneme_shifts_ms": [],
        "breath_after": False, "staccato": False, "delivery": {}, "style": None,
    },
    Vibrato: {"fade_in_s": None, "fade_out_s": None},
    Delivery: {"scoop": 1, "overshoot": 1, "fall": 1, "breath": True, "variation": 0},
    Edits: {field.name: [] for field in fields(Edits)},
    Sentence: {
        "voice": "pjs", "speed": 1, "pitch_semitones": 0, "intonation": 1, "pause_s": 0.4,
        "prosody": None, "style": "", "volume_db": 0,
    },
    AccentPhrase: {"pause_after": False, "question": False, "pause_scale": 1},
    Mora: {"edits": {}, "phoneme_scales": [], "word": ""},
}  # fmt: skip
_FORMAT = StoredFormat(Message("project"), Project, _OMITTED, (only_added_fields,))
_UNNAMED = Message("the project")


def project_to_json(project: Project) -> str:
    return to_json(_FORMAT, project)


def project_from_json(text: str, source: Path | str = _UNNAMED) -> Project:
    """`source` is what an error calls the text."""
    with naming(source):
        check_count(text.count('"length_ticks"'), MAX_NOTES, Message("notes"))
        project = from_json(_FORMAT, text)
        check_project(project)
        return project


def _with_paths(project: Project, change: Callable[[str], str]) -> Project:
    def voice(name: str) -> str:
        return change(name) if name.lower().endswith((".voice", ".htsvoice")) else name

    def changed(track: Track) -> Track:
        if isinstance(track, AudioTrack):
            return replace(track, path=change(track.path))
        sound = replace(track.sound, units=track.sound.units and change(track.sound.units))
        if sound.blend:
            sound = replace(sound, blend=replace(sound.blend, voice=voice(sound.blend.voice)))
        if isinstance(track, SingingTrack):
            manner_of = track.manner_of and voice(track.manner_of)
            return replace(track, sound=sound, voice=voice(track.voice), manner_of=manner_of)
        sentences = tuple(replace(each, voice=voice(each.voice)) for each in track.sentences)
        return replace(track, sound=sound, sentences=sentences)

    return with_take_paths(replace(project, tracks=tuple(map(changed, project.tracks))), change)


def read_project(path: Path) -> Project:
    """The paths of audio, voices and inventories come back absolute."""
    folder = Path(os.path.abspath(path)).parent

    def absolute(name: str) -> str:
        if "\0" in name:
            raise FormatError("holds a path that is not valid", "bad-path")
        return name and str(folder / name)

    with naming(path):
        return _with_paths(project_from_json(decode_text(read_bounded(path)), path), absolute)


def save_project(project: Project, path: Path) -> None:
    """Files in the project's folder are stored by relative path, so that the folder can move."""
    folder = Path(os.path.abspath(path)).parent

    def relative(name: str) -> str:
        inside = Path(name).is_relative_to(folder)
        return Path(name).relative_to(folder).as_posix() if inside else name

    # A file that could not be opened again must not replace one that can.
    with naming(Message("{path}: cannot save", path=path)):
        check_project(project)
        data = project_to_json(_with_paths(project, relative)).encode()
        check_count(len(data), MAX_FILE_BYTES, Message("bytes"))
    write_bytes(path, data)
