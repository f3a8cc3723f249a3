"""Makes one voice a style of another."""

from dataclasses import replace

from engine.errors import FormatError
from engine.voices.voice import Style, Voice


def with_style(voice: Voice, name: str, other: Voice) -> Voice:
    """In place of any style of that name. The other's own styles follow it, under both names."""
    if voice.bank and not other.bank:
        raise FormatError("only a bank can be a style of a bank", "style-of-bank")
    added = {name: Style(name, other.singing, other.speech, bank=other.bank)}
    for each in other.styles:
        cast, both = other.cast(each.name), f"{name} {each.name}"
        added[both] = Style(both, cast.singing, cast.speech, each.aliases, cast.bank)
    own, theirs = voice.profile, other.profile
    return replace(
        voice,
        credit=_both(voice.credit, other.credit),
        licence=_both(voice.licence, other.licence),
        styles=tuple(({each.name: each for each in voice.styles} | added).values()),
        profile=replace(
            own,
            author=_both(own.author, theirs.author),
            terms=own.terms
            if theirs.terms in own.terms
            else f"{own.terms}\n\n{theirs.terms}".strip(),
            known_as=tuple(dict.fromkeys((*own.known_as, *theirs.known_as))),
        ),
    )


def _both(one: str, other: str) -> str:
    parts = (*one.split("; "), *other.split("; "))
    return "; ".join(dict.fromkeys(filter(None, parts)))
