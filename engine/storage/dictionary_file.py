"""The user's dictionary of readings, a JSON file in the data folder."""

from dataclasses import dataclass
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.japanese.text.dictionary import Dictionary, Word, make_word, with_word, without_word
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.reading import check_count, naming
from engine.storage.records import record_from_json, record_to_json
from engine.storage.text_files import read_text

VERSION = 1
MAX_WORDS = 50_000
_KIND = "dictionary"


@dataclass(frozen=True)
class _Stored:
    words: tuple[Word, ...] = ()


def dictionary_path() -> Path:
    return data_folder() / "dictionary.json"


def read_dictionary(path: Path) -> Dictionary:
    with naming(path):
        words = record_from_json(_Stored, read_text(path), _KIND, VERSION).words
        check_count(len(words), MAX_WORDS, "words")
        try:
            # The file may be edited by hand, with the accent as a number or as a mark.
            return tuple(make_word(w.surface, w.reading, w.accent or None) for w in words)
        except SaezuriError as error:
            raise FormatError(str(error)) from error


def load_dictionary() -> Dictionary:
    """Empty until the user adds a word."""
    return read_dictionary(dictionary_path()) if dictionary_path().exists() else ()


def save_dictionary(dictionary: Dictionary) -> None:
    with naming(f"{dictionary_path()}: cannot save"):
        check_count(len(dictionary), MAX_WORDS, "words")
    make_folder(data_folder())
    write_bytes(dictionary_path(), record_to_json(_Stored(dictionary), _KIND, VERSION).encode())


def add_word(surface: str, reading: str, accent: int | None = None) -> Dictionary:
    """Saves the word, in place of any that is written the same. Gives the new dictionary."""
    dictionary = with_word(load_dictionary(), make_word(surface, reading, accent))
    save_dictionary(dictionary)
    return dictionary


def remove_word(surface: str) -> Dictionary:
    dictionary = without_word(load_dictionary(), surface)
    save_dictionary(dictionary)
    return dictionary
