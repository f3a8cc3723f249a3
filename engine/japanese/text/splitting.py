"""Long text to sentences."""

import re
from collections.abc import Iterator

from engine.japanese.text.dictionary import Dictionary, occurrences
from engine.japanese.text.markup import MARKUP
from engine.japanese.text.notation import ABBREVIATIONS, ADDRESS, BEFORE_NUMBERS, narrowed

LONGEST_SENTENCE = 150
"""Characters. A longer stretch is cut, so that sound starts soon and memory stays small."""

# In order of preference; each matches up to the place of a cut.
_SENTENCE_END = re.compile(
    r"(?:[。｡！？!?‼⁇-⁉❓-❕❗]\ufe0f?|[.．](?!\S)|(?<=[ぁ-ん])．)+[」』）)】”’\"']*"
)
_SOFT_ENDS = tuple(
    map(re.compile, (r"[、，;；]|,(?!\d)", r"\s", r"[ぁ-ん](?![ぁ-ん\0])", r"[^\0]"))
)
_QUOTE_GOES_ON = re.compile(r"(?<=[」』”])(と|って)")
_INNER_STOP = re.compile(
    rf"{ADDRESS}|\b(?:{'|'.join(map(re.escape, ABBREVIATIONS))}|[ap]\.m|[A-Z]\.[A-Z])\."
    rf"|\b[A-Z]\.(?= (?:[A-Z]|[ァ-ヶ]))|\b(?i:{'|'.join(BEFORE_NUMBERS)}|pp?)\.(?= \d)",
    re.ASCII,
)
"""Addresses, abbreviations and initials."""


def _masked(line: str, dictionary: Dictionary) -> str:
    """With NULs and a closing brace for each stretch that is not to be cut."""
    line = line.replace("\0", " ")
    spans = [match.span() for match in MARKUP.finditer(line)]
    spans += [span for span, _ in occurrences(line, dictionary)]
    masked = list(line)
    for match in _INNER_STOP.finditer(narrowed(line)):
        masked[match.start() : match.end()] = "a" * len(match[0])
    for start, end in spans:
        masked[start:end] = "\0" * (end - start - 1) + "}"
    return "".join(masked)


def _cut_short(masked: str, start: int, end: int) -> Iterator[int]:
    while end - start > LONGEST_SENTENCE:
        limit = start + LONGEST_SENTENCE
        for pattern in _SOFT_ENDS:
            places = [m.end() for m in pattern.finditer(masked, start + 20, limit)]
            if places:
                start = places[-1]
                break
        else:  # nothing but given readings: cut after the one that the limit falls in
            start = masked.index("}", limit - 1) + 1
        yield start
    yield end


def split_sentences(text: str, dictionary: Dictionary = ()) -> Iterator[str]:
    """Cuts at line ends and after 。！？, never inside a given reading or a word of the user's."""
    for line in text.splitlines():
        masked = _masked(line, dictionary)
        ends = [m.end() for m in _SENTENCE_END.finditer(masked)]
        start = 0
        for end in (*ends, len(line)):
            if _QUOTE_GOES_ON.match(masked, end):
                continue
            for cut in _cut_short(masked, start, end):
                if piece := line[start:cut].strip():
                    yield piece
                start = cut
