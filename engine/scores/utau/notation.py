"""What UTAU's and OpenUtau's files have in common: aliases, bends and vibrato."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.japanese.lyrics import BREATH, HOLD, normalise_lyric, read_lyric
from engine.japanese.phonemes import CONSONANTS
from engine.messages import Message
from engine.project.notes import Note, Vibrato
from engine.project.tempo import TempoMap
from engine.scores.draft import Timeline
from engine.storage.limits import MAX_CURVE_POINTS
from engine.storage.reading import check_count

_RESTS = ("", "r", "pau", "sil", "休")
_SYMBOLS = {"AP": BREATH, "SP": "R", "・": "っ"}
_LINK = re.compile(r"(?:[-aiueonN*・あいうえおん] +|[aiueonN]_|[-*](?=[ぁ-ヺ]))(?=\S+$)")
_MARKS = "↑↓→←強弱囁裏明暗優柔中高低"
_PITCH = r"[A-G][#b]?-?\d"
_KANA = "ぁ-ーｦ-ﾟ"
_AFFIXED = (
    re.compile(
        rf"([{_MARKS}]*|{_PITCH}_?)([{_KANA}][ぁぃぅぇぉゃゅょァィゥェォャュョ゛ﾞﾟ]?)([^{_KANA}\['’+~～-][^{_KANA}]*|)"
    ),
    re.compile(rf"()([{_KANA}]+|[a-z]+|[RN息吸-])(_.*|{_PITCH}.*|[{_MARKS}]+.{{0,4}}|\d{{1,2}})"),
    re.compile(rf"()([{_KANA}]+)([A-Z][A-Za-z#\d]*)"),
)
"""Prefix, lyric and suffix. After one mora of kana, anything but kana is a suffix."""
_EASINGS: dict[str, Callable[[float], float]] = {
    "io": lambda x: (1 - math.cos(math.pi * x)) / 2,
    "i": lambda x: 1 - math.cos(math.pi * x / 2),
    "o": lambda x: math.sin(math.pi * x / 2),
}
SEMITONES_PER_GENDER = -0.12
"""The `g` flag: 100 lowers the formants by an octave."""
_STEPS = 6
_STOCK_GLIDE_MS = 100


@dataclass(frozen=True, slots=True)
class BendPoint:
    time_ms: float
    """From the start of the note."""
    cents: float
    """From the note's key."""
    shape: str = "l"
    """Of the way to the next point: "l" straight, "i" eased in, "o" eased out, "io" both."""


def split_alias(alias: str) -> tuple[str | None, str]:
    """The lyric in a voicebank's alias, and what names its set: み and `_D#4` in `e み_D#4`.
    The lyric of a rest is None."""
    alias = alias.strip()
    text = _SYMBOLS.get(alias) or alias.lstrip("?!") or alias
    link = _LINK.match(text)
    text, affix = text[link.end() :] if link else text, ""
    if found := next(filter(None, (form.fullmatch(text[:200]) for form in _AFFIXED)), None):
        text, affix = found[2], found[1] + found[3]
    if text.lower() in _RESTS or (link and text == "-"):
        return None, ""
    if link and text in CONSONANTS and text != "n":
        return HOLD, affix  # the glide into the next consonant, which our voices make themselves
    if normalise_lyric(text) == BREATH:
        return BREATH, affix
    text = _SYMBOLS.get(text, text)
    return (alias, "") if read_lyric(text).problem else (text, affix)


def plain_lyric(alias: str) -> str | None:
    return split_alias(alias)[0]


def converted_lyric(text: str) -> str | None:
    """A lyric of another editor, where songs converted from UTAU keep its aliases and rests."""
    is_alias = re.search(
        rf"^(?:[aiueon] )?(?:R|pau|sil|SP|AP)$|^[-aiueon] [{_KANA}]|[{_KANA}]_?{_PITCH}", text
    )
    return plain_lyric(text) if is_alias else text


def vibrato_of(length_percent: float, period_ms: float, depth_cents: float) -> Vibrato | None:
    if min(length_percent, period_ms, depth_cents) <= 0:
        return None
    rate_hz = round(1000 / max(period_ms, 10), 3)
    return Vibrato(min(depth_cents, 1200), rate_hz, round(max(1 - length_percent / 100, 0), 4))


def _is_stock(points: Sequence[BendPoint], glide_cents: float) -> bool:
    """The glide that these editors give every new note; the voice's own is better."""
    if len(points) != 2 or points[0].cents not in (0, glide_cents) or points[1].cents:
        return len(points) < 2 or not (glide_cents or any(point.cents for point in points))
    return points[1].time_ms - points[0].time_ms <= _STOCK_GLIDE_MS or not glide_cents


def _sampled(points: Sequence[BendPoint]) -> list[tuple[float, float]]:
    samples = [(points[0].time_ms, points[0].cents)]
    for point, to in pairwise(points):
        if point.shape in _EASINGS and point.cents != to.cents:
            for share in (step / _STEPS for step in range(1, _STEPS)):
                time_ms = point.time_ms + (to.time_ms - point.time_ms) * share
                cents = point.cents + (to.cents - point.cents) * _EASINGS[point.shape](share)
                samples.append((time_ms, cents))
        samples.append((to.time_ms, to.cents))
    return sorted(samples, key=lambda sample: sample[0])


def bend_lines(
    bends: Sequence[tuple[Note, Sequence[BendPoint], bool]], tempo_map: TempoMap
) -> list[Timeline]:
    """The pitch that the bends draw. The flag says that a bend starts from the note before."""
    check_count(
        sum(len(points) for _, points, _ in bends), MAX_CURVE_POINTS, Message("pitch points")
    )
    lines: list[Timeline] = []
    for index, (note, points, snaps) in enumerate(bends):
        before = bends[index - 1][0]
        glide_cents = 100 * (before.key - note.key) * (before.end_tick == note.start_tick)
        if points and snaps and before.end_tick == note.start_tick:
            points = [BendPoint(points[0].time_ms, glide_cents, points[0].shape), *points[1:]]
        if _is_stock(points, glide_cents):
            continue
        start_s = tempo_map.seconds(note.start_tick)
        line = [
            (tempo_map.tick(start_s + time_ms / 1000), note.key + cents / 100)
            for time_ms, cents in _sampled(points)
        ]
        # Where bends overlap, the later one takes over.
        earlier: Timeline = []
        while lines and lines[-1][-1][0] >= line[0][0]:
            earlier = lines.pop()
            while earlier and earlier[-1][0] >= line[0][0]:
                earlier.pop()
            if earlier:
                break
        earlier += line
        lines.append(earlier)
    return lines


def one_line(text: str) -> str:
    return " ".join(text.replace("\0", "").split())
