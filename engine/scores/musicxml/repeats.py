"""The order in which written bars are played: repeats, endings, D.C., D.S. and coda."""

from collections import Counter
from dataclasses import dataclass, field

from engine.messages import Message
from engine.project.bars import MAX_BARS
from engine.scores.draft import Report
from engine.scores.musicxml.signs import Signs
from engine.storage.reading import check_count


@dataclass(frozen=True, slots=True)
class Visit:
    bar: int
    time: int
    """How often the bar has been played, this time included."""
    ending_pass: int = 0
    """In an ending, the pass through its passage; otherwise 0."""


@dataclass
class _Passage:
    first: int
    times: int
    after_jump: bool = False
    numbers: set[int] = field(default_factory=set)
    current: int = 1


@dataclass(frozen=True, slots=True)
class _Ending:
    passage: _Passage
    passes: frozenset[int]
    last: int


def _ending_end(signs: list[Signs], first: int) -> int:
    """A bracket may be drawn shorter than its ending, which really lasts to the repeat sign."""
    drawn_to = None
    for bar in range(first, len(signs)):
        if bar > first and (signs[bar].ending or signs[bar].opens):
            return bar - 1 if drawn_to is None else drawn_to
        following = signs[bar + 1].ending if bar + 1 < len(signs) else frozenset()
        if signs[bar].times and (drawn_to is None or (following and 1 not in following)):
            return bar
        if drawn_to is None and signs[bar].ending_stops:
            drawn_to = bar
    return len(signs) - 1 if drawn_to is None else drawn_to


def _structure(signs: list[Signs]) -> tuple[dict[int, _Passage], dict[int, _Ending]]:
    """The passage that each repeat sign closes, and the ending that each bar lies in."""
    closes: dict[int, _Passage] = {}
    endings: dict[int, _Ending] = {}
    opened: list[int] = []
    unopened_start = 0
    for bar, here in enumerate(signs):
        if here.opens or (bar and signs[bar - 1].opens_next):
            opened.append(bar)
        if here.ending:
            before = endings.get(bar - 1)
            if before and not before.passage.numbers & here.ending:
                passage = before.passage
            else:
                passage = _Passage(opened.pop() if opened else unopened_start, 2)
            passage.numbers |= here.ending
            passage.times = max(passage.times, *here.ending)
            ending = _Ending(passage, here.ending, _ending_end(signs, bar))
            endings.update(dict.fromkeys(range(bar, ending.last + 1), ending))
            unopened_start = ending.last + 1
        if here.times and bar in endings:
            closes[bar] = passage = endings[bar].passage
            passage.times = max(passage.times, here.times, max(endings[bar].passes) + 1)
            passage.after_jump |= here.repeats_after_jump
        elif here.times:
            first = opened.pop() if opened else unopened_start
            closes[bar] = _Passage(first, here.times, here.repeats_after_jump)
            unopened_start = bar + 1
    return closes, endings


def _named(places: dict[int, str], name: str) -> list[int]:
    return [bar for bar, found in places.items() if found == name] or list(places)


class _Player:
    def __init__(self, signs: list[Signs], report: Report) -> None:
        self._signs, self._report = signs, report
        self._closes, self._endings = _structure(signs)
        self._segnos = {bar: s.segno for bar, s in enumerate(signs) if s.segno is not None}
        self._codas = {bar: s.coda for bar, s in enumerate(signs) if s.coda is not None}
        self._has_to_coda = any(s.to_coda is not None for s in signs)
        self._jumped_from: list[int] = []
        self._left_for_coda: set[int] = set()
        self._returning = False

    def play(self) -> list[Visit]:
        visits: list[Visit] = []
        times: Counter[int] = Counter()
        bar = steps = 0
        while bar < len(self._signs):
            steps += 1
            check_count(
                max(len(visits), steps // 4), MAX_BARS, Message("bars with its repeats unrolled")
            )
            ending = self._endings.get(bar)
            if ending and self._pass(ending.passage) not in ending.passes:
                bar = ending.last + 1
                continue
            times[bar] += 1
            visits.append(Visit(bar, times[bar], self._pass(ending.passage) if ending else 0))
            bar = self._next(bar)
        return visits

    def _pass(self, passage: _Passage) -> int:
        """On the way through again after D.C. or D.S., only the last pass is played."""
        return passage.times if self._returning and not passage.after_jump else passage.current

    def _rewind(self, first: int, last: int) -> int:
        for bar in range(first, last):
            inner = self._closes.get(bar)
            if inner and inner.first >= first and inner is not self._closes.get(last):
                inner.current = 1
        return first

    def _next(self, bar: int) -> int:
        here, passage = self._signs[bar], self._closes.get(bar)
        if passage and self._pass(passage) < passage.times:
            passage.current += 1
            return self._rewind(passage.first, bar)
        if self._returning and here.fine:
            return len(self._signs)
        if self._returning and (coda := self._coda_from(bar)) is not None:
            self._left_for_coda.add(bar)
            self._returning = False
            return coda
        if (here.da_capo or here.dal_segno is not None) and bar not in self._jumped_from:
            segnos = [b for b in _named(self._segnos, here.dal_segno or "") if b <= bar]
            if here.da_capo or segnos:
                self._jumped_from.append(bar)
                self._returning = True
                return self._rewind(0 if here.da_capo else segnos[-1], bar + 1)
            self._report.say(Message("a D.S. has no segno and was ignored", "no-segno"))
        if self._jumped_from and bar == self._jumped_from[-1]:
            self._returning = False
        return bar + 1

    def _coda_from(self, bar: int) -> int | None:
        """Two bare coda signs mean "to coda" at the first and "coda" at the second."""
        here, jump = self._signs[bar], self._jumped_from[-1]
        bare = here.coda is not None and bar <= jump and not self._has_to_coda
        if (here.to_coda is None and not bare) or bar in self._left_for_coda:
            return None
        codas = [b for b in _named(self._codas, here.to_coda or "") if b > bar]
        after_jump = [b for b in codas if b > jump]
        return min(after_jump or codas, default=None)


def play_order(signs: list[Signs], report: Report) -> list[Visit]:
    jumps = [s for s in signs if s.da_capo or s.dal_segno or s.to_coda or s.coda or s.segno]
    check_count(len(jumps), 100, Message("jump signs"))
    return _Player(signs, report).play()
