"""Japanese text to accent phrases, sentences and kana."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.errors import SaezuriError
from engine.japanese.text.breathing import with_breaths
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.frontend import FACE, Features, word_code, words_of
from engine.japanese.text.morae import LONG, prolonged, split_kana
from engine.japanese.text.notation import narrowed
from engine.japanese.text.splitting import split_sentences
from engine.messages import Message
from engine.progress import Warn, no_warning
from engine.project.sentences import AccentPhrase, Sentence

BLANK_SENTENCE = Sentence("", ())
_LAYOUT = re.compile("[─-◿~～|<>=−ーｰ]")
"""Rules, bullets and brackets that Unicode counts as symbols or letters."""


def phrases_of(words: Sequence[Features]) -> tuple[AccentPhrase, ...]:
    """As Open JTalk has them: with pauses only at punctuation."""
    phrases: list[AccentPhrase] = []
    for word in words:
        last = phrases[-1] if phrases else None
        running = last if last and not last.pause_after else None
        morae = prolonged(split_kana(word["pron"]), running.morae[-1] if running else None)
        if not morae:
            if last and word["pron"] != LONG:
                asks = last.question or word["pron"] == "？"
                phrases[-1] = replace(last, pause_after=True, question=asks)
            continue
        if morae[0].kana != LONG:
            morae[0] = replace(morae[0], word=word_code(word))
        if running and (word["chain_flag"] == 1 or morae[0].kana == LONG):
            phrases[-1] = replace(running, morae=(*running.morae, *morae))
        else:
            phrases.append(AccentPhrase(tuple(morae), word["acc"]))
    if phrases:
        phrases[-1] = replace(phrases[-1], pause_after=False)
    return tuple(p if 0 <= p.accent <= len(p.morae) else replace(p, accent=0) for p in phrases)


def read_phrases(text: str, dictionary: Dictionary = ()) -> tuple[AccentPhrase, ...]:
    """The whole text as one utterance. Empty if it has nothing to say."""
    return with_breaths(phrases_of(words_of(text, dictionary)))


def _means_something(character: str) -> bool:
    kind = unicodedata.category(character)
    meaningful = kind[0] in "LN" or kind in ("Sc", "Sm", "So", "Co", "Cn") or character in "#§"
    return meaningful and not _LAYOUT.match(character)


def _unread(words: Sequence[Features]) -> list[str]:
    """Each stretch of letters, numbers and symbols that got no sound, but for faces."""
    silent = "".join("\0" if split_kana(word["pron"]) else word["string"] for word in words)
    silent = FACE.sub(" ", narrowed(silent))
    return "".join(c if _means_something(c) else " " for c in silent).split()


def nothing_to_say(text: str) -> SaezuriError:
    shown = " ".join(text.split())
    if not shown:
        return SaezuriError("nothing to say: the text is empty", "nothing-to-say")
    return SaezuriError(
        "nothing to say: “{text}” has no Japanese, letters or digits",
        "nothing-to-say",
        text=shown[:40],
    )


def read_sentences(
    text: str, dictionary: Dictionary = (), like: Sentence = BLANK_SENTENCE, warn: Warn = no_warning
) -> Iterator[Sentence]:
    """Analyses a sentence at a time, as they are asked for. Each has the settings of `like`.

    Lines of mere symbols are passed over, but a text with nothing else is an error. `warn`
    hears once of each thing that cannot be read, such as a word in another script or an emoji.
    """
    silent = True
    told: set[str] = set()
    unread: list[str] = []
    for piece in split_sentences(text, dictionary):
        words = words_of(piece, dictionary)
        phrases = with_breaths(phrases_of(words))
        silent = silent and not phrases
        unread += _unread(words)
        if not silent:  # or else the error says it all
            for left_out in dict.fromkeys(each for each in unread if each not in told):
                warn(
                    Message("“{text}” cannot be read and is left out", "unread-text", text=left_out)
                )
            told.update(unread)
            unread.clear()
        if phrases:
            yield replace(like, text=piece, phrases=phrases)
    if silent:
        raise nothing_to_say(text)
