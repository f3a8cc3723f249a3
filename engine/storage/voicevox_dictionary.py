"""VOICEVOX's user dictionary: a JSON object with a record for each word, under a UUID.

Its `user_dict.json` ranks words by `cost` and its engine's API by `priority`. Each passes over
the other's field, so one file with both serves for either.
"""

import json
import re
import uuid
from pathlib import Path
from typing import Any

from engine.errors import FormatError, SaezuriError
from engine.japanese.text.dictionary import Dictionary, Word, make_word, merged
from engine.japanese.text.morae import split_kana
from engine.messages import Message, about
from engine.progress import Warn, no_warning
from engine.storage.codec import SURROGATE
from engine.storage.dictionary_file import MAX_WORDS, read_dictionary
from engine.storage.files import write_bytes
from engine.storage.json_files import parse_json
from engine.storage.reading import check_count, naming
from engine.storage.text_files import read_text

_PROPER_NOUN = {
    "priority": 5, "cost": 8609, "context_id": 1348, "part_of_speech": "名詞",
    "part_of_speech_detail_1": "固有名詞", "part_of_speech_detail_2": "一般",
    "part_of_speech_detail_3": "*", "inflectional_type": "*", "inflectional_form": "*",
    "stem": "*", "accent_associative_rule": "*",
}  # fmt: skip
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_FULL_SIZE = str.maketrans("ァィゥェォャュョヮヵヶ", "アイウエオヤユヨワカケ")


def _word(record: dict[str, Any]) -> Word:
    surface, reading = record.get("surface"), record.get("pronunciation")
    accent = str(record.get("accent_type", record.get("accentType"))).strip()
    if type(surface) is str and type(reading) is str and re.fullmatch(r"\d{1,3}(\.0)?", accent):
        return make_word(SURROGATE.sub("\ufffd", surface), reading, int(float(accent)))
    raise FormatError("lacks its spelling, pronunciation or accent", "incomplete-word")


def _rank(record: dict[str, Any]) -> tuple[int, int]:
    priority, cost = (record.get(key) for key in ("priority", "cost"))
    return priority if type(priority) is int else 0, -cost if type(cost) is int else 0


def _words(records: list[dict[str, Any]], warn: Warn) -> Dictionary:
    """Of words that are written the same, the one that VOICEVOX prefers."""
    words = []
    for record in sorted(records, key=_rank):
        try:
            words.append(_word(record))
        except FormatError as error:
            warn(about(str(record.get("surface", "?"))[:20], error))
        except SaezuriError as error:
            warn(str(error))
    return merged((), words)


def read_any_dictionary(path: Path, warn: Warn = no_warning) -> Dictionary:
    """Ours or VOICEVOX's. `warn` hears of each word of VOICEVOX's that has to be left out."""
    with naming(path):
        root = parse_json(read_text(path))
        if type(root) is not dict or type(root.get("format")) is not str:
            records: list[Any] = list(root.values()) if type(root) is dict else [None]
            check_count(len(records), MAX_WORDS, Message("words"))
            are_records = all(type(each) is dict for each in records)
            if not are_records or (records and not any("surface" in each for each in records)):
                raise FormatError("is not a Saezuri or VOICEVOX dictionary", "not-a-dictionary")
            return _words(records, warn)
    return merged((), read_dictionary(path))


def _record(word: Word) -> dict[str, Any]:
    """VOICEVOX refuses a whole file for one small kana out of place, or for ッッ."""
    morae = [m.kana[0].translate(_FULL_SIZE) + m.kana[1:] for m in split_kana(word.reading)]
    kana = re.sub("(?<![クグ])ヮ", "ァ", re.sub("ッ+", "ッ", "".join(morae)))
    count = len(split_kana(kana))
    said = {"yomi": kana, "pronunciation": kana, "accent_type": min(word.accent, count)}
    surface = " ".join(word.surface.split()).translate(_FULL_WIDTH)
    return {"surface": surface, **_PROPER_NOUN, **said, "mora_count": count}


def write_voicevox_dictionary(dictionary: Dictionary, path: Path) -> None:
    """A word's UUID follows from its spelling, so that importing twice does not double it."""
    records = {str(uuid.uuid5(uuid.NAMESPACE_OID, w.surface)): _record(w) for w in dictionary}
    write_bytes(path, json.dumps(records, ensure_ascii=False, indent=1).encode())
