"""What the rules that write notation out in words have in common."""

import re
from collections.abc import Callable, Iterable

Match = re.Match[str]
Rule = tuple[str, str | Callable[[Match], str]]
"""A pattern and its replacement, as for `re.sub`."""

NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
DASH = "[-−‐‑‒–－]"
TILDE = "[~～〜]"
VERSUS = " タイ "
"""Open JTalk may read 対 as ツイ."""
START = rf"(?<![\dA-Za-z])(?<!\d[.,:/])(?<!\d{DASH})"
"""Before a number that is no part of a longer one."""
END = rf"(?!\d|[.:/]\d|{DASH}\d)"


def applied(rules: Iterable[Rule], text: str) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return text


def follows(match: Match, pattern: str) -> bool:
    """Whether the pattern ends where the match starts."""
    return bool(re.search(f"(?:{pattern}) ?$", match.string[: match.start()]))


def precedes(match: Match, pattern: str) -> bool:
    return bool(re.match(f" ?(?:{pattern})", match.string[match.end() :]))
