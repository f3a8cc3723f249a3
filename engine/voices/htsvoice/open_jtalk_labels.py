"""Open JTalk's full-context labels, made from accent phrases so that corrections are heard."""

from collections.abc import Sequence
from itertools import accumulate

from engine.japanese.text.breathing import breath_groups
from engine.project.sentences import AccentPhrase

_NO_WORD = ("xx", "xx", "xx")
_UNKNOWN_WORD = ("02", "xx", "xx")
"""A noun, for a reading that was typed."""


class _Describer:
    """The parts of a label. Counts stop where Open JTalk's do."""

    def __init__(self, phrases: Sequence[AccentPhrase]) -> None:
        self.phrases, self.groups = phrases, breath_groups(phrases)
        self.starts = [0, *accumulate(len(phrase.morae) for phrase in phrases)]
        self.words: list[tuple[str, ...]] = []
        self.word_of_mora = []
        for mora in (mora for phrase in phrases for mora in phrase.morae):
            codes = tuple(mora.word.split())
            if len(codes) == 3 or not self.words:
                self.words.append(codes if len(codes) == 3 else _UNKNOWN_WORD)
            self.word_of_mora.append(len(self.words) - 1)

    def word_part(self, before: int, at: int, after: int) -> str:
        b, c, d = (
            self.words[i] if 0 <= i < len(self.words) else _NO_WORD for i in (before, at, after)
        )
        return f"/B:{b[0]}-{b[1]}_{b[2]}/C:{c[0]}_{c[1]}+{c[2]}/D:{d[0]}+{d[1]}_{d[2]}"

    def accent(self, index: int) -> int:
        """Labels cannot tell a flat phrase from one that falls after its last mora."""
        return self.phrases[index].accent or len(self.phrases[index].morae)

    def phrase(self, index: int, mark: str) -> str:
        if not 0 <= index < len(self.phrases):
            return f"xx_xx{mark}xx_xx"
        length, question = len(self.phrases[index].morae), self.phrases[index].question
        return f"{min(length, 49)}_{min(self.accent(index), 49)}{mark}{question:d}_0"

    def runs_on(self, index: int) -> str:
        if not 0 <= index < len(self.phrases) - 1:
            return "xx"
        return "0" if self.phrases[index].pause_after else "1"

    def group(self, index: int, mark: str = "_") -> str:
        if not 0 <= index < len(self.groups):
            return f"xx{mark}xx"
        group = self.groups[index]
        morae = self.starts[group.stop] - self.starts[group.start]
        return f"{min(len(group), 49)}{mark}{min(morae, 99)}"

    def utterance(self) -> str:
        groups, phrases, morae = len(self.groups), len(self.phrases), self.starts[-1]
        return f"/K:{min(groups, 19)}+{min(phrases, 49)}-{min(morae, 199)}"

    def silence(self, group: int) -> str:
        """For the silence before the group."""
        phrase = self.groups[group].start if group < len(self.groups) else len(self.phrases)
        mora = self.starts[phrase]
        before = self.word_of_mora[mora - 1] if mora else -1
        return (
            f"/A:xx+xx+xx{self.word_part(before, -1, before + 1)}"
            f"/E:{self.phrase(phrase - 1, '!')}-xx/F:xx_xx#xx_xx@xx_xx|xx_xx"
            f"/G:{self.phrase(phrase, '%')}_xx/H:{self.group(group - 1)}"
            f"/I:xx-xx@xx+xx&xx-xx|xx+xx/J:{self.group(group)}{self.utterance()}"
        )

    def surroundings(self, group: int, phrase: int) -> str:
        span, starts = self.groups[group], self.starts
        in_group = (
            f"{min(phrase - span.start + 1, 49)}_{min(span.stop - phrase, 49)}"
            f"|{min(starts[phrase] - starts[span.start] + 1, 99)}"
            f"_{min(starts[span.stop] - starts[phrase], 99)}"
        )
        in_utterance = (
            f"{min(group + 1, 19)}+{min(len(self.groups) - group, 19)}"
            f"&{min(span.start + 1, 49)}-{min(len(self.phrases) - span.start, 49)}"
            f"|{min(starts[span.start] + 1, 199)}+{min(starts[-1] - starts[span.start], 199)}"
        )
        return (
            f"/E:{self.phrase(phrase - 1, '!')}-{self.runs_on(phrase - 1)}"
            f"/F:{self.phrase(phrase, '#')}@{in_group}"
            f"/G:{self.phrase(phrase + 1, '%')}_{self.runs_on(phrase)}/H:{self.group(group - 1)}"
            f"/I:{self.group(group, '-')}@{in_utterance}/J:{self.group(group + 1)}"
            f"{self.utterance()}"
        )

    def mora(self, phrase: int, place: int) -> str:
        word = self.word_of_mora[self.starts[phrase] + place]
        from_nucleus = min(max(place + 1 - self.accent(phrase), -49), 49)
        left = len(self.phrases[phrase].morae) - place
        return (
            f"/A:{from_nucleus}+{min(place + 1, 49)}+{min(left, 49)}"
            f"{self.word_part(word - 1, word, word + 1)}"
        )


def open_jtalk_labels(phrases: Sequence[AccentPhrase], phonemes: Sequence[str]) -> tuple[str, ...]:
    """`phonemes` are those of the phrases, with the silences around and between their groups."""
    describer = _Describer(phrases)
    tails = [describer.silence(0)]
    for group, span in enumerate(describer.groups):
        for phrase in span:
            surroundings = describer.surroundings(group, phrase)
            for place, mora in enumerate(phrases[phrase].morae):
                tails += [describer.mora(phrase, place) + surroundings] * len(mora.phonemes)
        tails.append(describer.silence(group + 1))
    names = ["xx", "xx", *phonemes, "xx", "xx"]
    return tuple(
        "{}^{}-{}+{}={}".format(*names[at : at + 5]) + tail for at, tail in enumerate(tails)
    )
