"""The user's dictionary of readings, a JSON file in the data folder."""

from dataclasses import dataclass
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.japanese.text.dictionary import Dictionary, Word, make_word, merged, without_word
from engine.messages import Message
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.reading import check_count, naming
from engine.storage.text_files import read_text
from engine.storage.versions import StoredFormat

MAX_WORDS = 50_000


@dataclass(frozen=True)
class _Stored:
    words: tuple[Word, ...]


_FORMAT = StoredFormat(
    Message("dictionary"), _Stored, {_Stored: {"words": []}, Word: {"accent": 0}}
)


def dictionary_path() -> Path:
    return data_folder() / "dictionary.json"


def read_dictionary(path: Path) -> Dictionary:
    with naming(path):
        words = from_json(_FORMAT, read_text(path)).words
        check_count(len(words), MAX_WORDS, Message("words"))
        try:
            # The file may be edited by hand, with the accent as a number or as a mark.
            return tuple(make_word(w.surface, w.reading, w.accent or None) for w in words)
        except SaezuriError as error:
            raise FormatError(str(error)) from error


def load_dictionary() -> Dictionary:
    """Empty until the user adds a word."""
    return read_dictionary(dictionary_path()) if dictionary_path().exists() else ()


def write_dictionary(dictionary: Dictionary, path: Path) -> None:
    write_bytes(path, to_json(_FORMAT, _Stored(dictionary)).encode())


def save_dictionary(dictionary: Dictionary) -> None:
    with naming(Message("{path}: cannot save", path=dictionary_path())):
        check_count(len(dictionary), MAX_WORDS, Message("words"))
    make_folder(data_folder())
    write_dictionary(dictionary, dictionary_path())


def add_word(surface: str, reading: str, accent: int | None = None) -> Dictionary:
    """Saves the word, in place of any that is written the same. Gives the new dictionary."""
    dictionary = merged(load_dictionary(), [make_word(surface, reading, accent)])
    save_dictionary(dictionary)
    return dictionary


def remove_word(surface: str) -> Dictionary:
    dictionary = without_word(load_dictionary(), surface)
    save_dictionary(dictionary)
    return dictionary
