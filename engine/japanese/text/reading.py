"""Japanese text to accent phrases, sentences and kana."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.errors import SaezuriError
from engine.japanese.text.breathing import with_breaths
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.frontend import Features, word_code, words_of
from engine.japanese.text.morae import LONG, prolonged, split_kana
from engine.japanese.text.splitting import split_sentences
from engine.project.sentences import AccentPhrase, Sentence

BLANK_SENTENCE = Sentence("", ())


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
    text: str, dictionary: Dictionary = (), like: Sentence = BLANK_SENTENCE
) -> Iterator[Sentence]:
    """Analyses a sentence at a time, as they are asked for. Each has the settings of `like`.

    Lines of mere symbols are passed over, but a text with nothing else is an error.
    """
    silent = True
    for piece in split_sentences(text):
        if phrases := read_phrases(piece, dictionary):
            silent = False
            yield replace(like, text=piece, phrases=phrases)
    if silent:
        raise nothing_to_say(text)
