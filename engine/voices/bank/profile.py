"""A bank's name, author, picture and terms."""

import base64
import contextlib
import posixpath
import re
import unicodedata
from pathlib import Path
from typing import Any

from engine.errors import FormatError
from engine.storage.yaml_files import parse_yaml
from engine.voices.bank.files import BankFiles, open_bank
from engine.voices.bank.limits import MAX_NAME_CHARACTERS, MAX_PICTURE_BYTES, MAX_TERMS_CHARACTERS
from engine.voices.voice import Profile

_AUTHOR_KEYS = (
    "author",
    "creator",
    "created by",
    "作者",
    "制作",
    "製作者",
    "voice",
    "cv",
    "中の人",
)
_LICENCE = re.compile(r"licen[cs]e|terms|eula|copying|規約|ライセンス|ガイドライン|规约|条款", re.I)
_README = re.compile(r"read[ _-]?me|はじめに|お読み|読んで|説明|りーどみー|说明", re.I)
_TEXT_ENDINGS = ("", ".txt", ".md")
_PICTURE_ENDINGS = (".png", ".bmp", ".jpg", ".jpeg")
_PICTURE_MARKS = (b"\x89PNG", b"BM", b"\xff\xd8", b"GIF8")


def plain_name(text: str) -> str:
    """One short printable line."""
    words = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(filter(str.isprintable, words))[:MAX_NAME_CHARACTERS].strip()


def character_settings(files: BankFiles) -> dict[str, Any]:
    """OpenUtau's character.yaml; empty if it cannot be read."""
    with contextlib.suppress(FormatError):
        settings = parse_yaml(files.text(files.find(files.root, "character.yaml")))
        if isinstance(settings, dict):
            return settings
    return {}


def _character(files: BankFiles) -> dict[str, str]:
    fields: dict[str, str] = {}
    for line in files.text(files.find(files.root, "character.txt")).splitlines():
        key, *value = re.split("[=:：]", line, maxsplit=1)
        if value and value[0].strip():
            fields.setdefault(key.strip().lower(), value[0].strip())
    return fields | {k: v for k, v in character_settings(files).items() if v and isinstance(v, str)}


def _at_the_top(files: BankFiles, endings: tuple[str, ...]) -> list[str]:
    depth = len(Path(files.root).parts)
    named = (name for name in files.names if posixpath.splitext(name)[1].lower() in endings)
    return [name for name in named if name.count("/") <= depth]


def _terms(files: BankFiles) -> str:
    """Licences first, so that the limit cuts a readme. Each text is under its file's name."""
    top = _at_the_top(files, _TEXT_ENDINGS)
    below = [n for n in files.names if n.lower().endswith(_TEXT_ENDINGS[1:]) and n not in top]
    names = [n for n in top + below[:200] if _LICENCE.search(posixpath.basename(n))]
    names += [n for n in top if _README.search(posixpath.basename(n))]
    texts = {files.text(name).strip(): plain_name(posixpath.basename(name)) for name in names[:12]}
    terms = "\n\n".join(f"[{name}]\n{text}" for text, name in texts.items() if text)
    return terms if len(terms) <= MAX_TERMS_CHARACTERS else terms[:MAX_TERMS_CHARACTERS] + "…"


def _picture(files: BankFiles, named: str) -> str:
    for name in filter(
        None, [files.find(files.root, named), *_at_the_top(files, _PICTURE_ENDINGS)]
    ):
        with contextlib.suppress(FormatError, OSError):
            if (data := files.read(name, MAX_PICTURE_BYTES)).startswith(_PICTURE_MARKS):
                return base64.b64encode(data).decode()
    return ""


def profile_of(files: BankFiles) -> Profile:
    fields, path = _character(files), files.path.absolute()
    outer = path.name if path.is_dir() else path.stem
    names = (fields.get("name") or fields.get("名前", ""), outer, posixpath.basename(files.root))
    known_as = tuple(dict.fromkeys(filter(None, map(plain_name, names))))
    author = next((fields[key] for key in _AUTHOR_KEYS if key in fields), "")
    picture = _picture(files, fields.get("image", ""))
    return Profile(
        next(iter(known_as), "UTAU"), plain_name(author), _terms(files), picture, known_as
    )


def read_profile(path: Path) -> Profile:
    """Without reading a recording."""
    with open_bank(Path(path)) as files:
        return profile_of(files)
