"""Long text to sentences."""

import re
from collections.abc import Iterator

READING = re.compile(r"[{｛]([^{}｛｝|｜\n]{0,100})[|｜]([^{}｛｝|｜\n]{0,200})[}｝]")
"""`{表記|よみ}`"""
LONGEST_SENTENCE = 150
"""Characters. A longer stretch is cut, so that sound starts soon and memory stays small."""

# In order of preference; each matches up to the place of a cut.
_SENTENCE_END = re.compile(r"(?:[。｡！？!?]|[.．](?!\S)|(?<=[ぁ-ん])．)+[」』）)】”’\"']*")
_SOFT_ENDS = tuple(
    map(re.compile, (r"[、，;；]|,(?!\d)", r"\s", r"[ぁ-ん](?![ぁ-ん\0])", r"[^\0]"))
)
_QUOTE_GOES_ON = re.compile(r"(?<=[」』”])(と|って)")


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


def split_sentences(text: str) -> Iterator[str]:
    """Cuts at line ends and after 。！？, never inside a given reading."""
    for line in text.splitlines():
        masked = READING.sub(
            lambda match: "\0" * (len(match[0]) - 1) + "}", line.replace("\0", " ")
        )
        ends = [m.end() for m in _SENTENCE_END.finditer(masked)]
        start = 0
        for end in (*ends, len(line)):
            if _QUOTE_GOES_ON.match(masked, end):
                continue
            for cut in _cut_short(masked, start, end):
                if piece := line[start:cut].strip():
                    yield piece
                start = cut
