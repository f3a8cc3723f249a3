"""The loose INI files of UTAU and VOCALOID: repeated sections, stray lines, any letter case."""

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_ELEMENTS, MAX_NOTES
from engine.storage.reading import check_count, parse_number

Section = dict[str, str]


def parse_sections(text: str) -> list[tuple[str, Section]]:
    """In order, with names and keys in lower case."""
    check_count(text.count("\n"), MAX_ELEMENTS, Message("lines"))
    sections: list[tuple[str, Section]] = []
    for line in map(str.strip, text.split("\n")):
        if line.startswith("[") and line.endswith("]"):
            sections.append((line[1:-1].strip().lower(), {}))
        elif sections and "=" in line:
            key, _, value = line.partition("=")
            sections[-1][1][key.rstrip().lower()] = value.lstrip()
    check_count(len(sections), 3 * MAX_NOTES, Message("sections"))
    return sections


def number_in(section: Section, key: str, default: float | None = None) -> float:
    """Without a default, the key must be there."""
    if text := section.get(key):
        return parse_number(text, key)
    if default is None:
        raise FormatError("is damaged or cut short: a note has no {key}", "missing-field", key=key)
    return default
