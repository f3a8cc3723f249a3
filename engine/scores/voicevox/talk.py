"""VOICEVOX's lines of talk as sentences."""

import math
from dataclasses import replace

from engine.messages import Message
from engine.project.sentences import AccentPhrase, Mora, Sentence
from engine.scores.draft import Report
from engine.scores.records import Record
from engine.storage.limits import MAX_TALK_CHARACTERS
from engine.storage.reading import check_count

# VOICEVOX's pitch setting scales log F0, which is about this for its voices.
_LOG_F0 = 5.7
_QUIETEST = 0.001


def _mora(record: Record) -> Mora:
    phonemes = record.text("consonant"), record.text("vowel")
    return Mora(record.text("text"), tuple(filter(None, phonemes)))


def _phrase(record: Record) -> AccentPhrase:
    morae = tuple(map(_mora, record.records("moras")))
    accent = min(max(record.whole("accent", 0), 0), len(morae))
    return AccentPhrase(morae, accent, record.has("pauseMora"), record.flag("isInterrogative"))


def _analysed(text: str) -> tuple[AccentPhrase, ...]:
    from engine.japanese.text.reading import read_phrases

    return read_phrases(text)


def _sentence(item: Record) -> Sentence:
    text, query = " ".join(item.text("text").split()), item.record("query")
    phrases = tuple(p for p in map(_phrase, query.records("accentPhrases")) if p.morae)
    if phrases:
        phrases = (*phrases[:-1], replace(phrases[-1], pause_after=False))
    sentence = Sentence(text, phrases or (_analysed(text) if text else ()))
    if not query.fields:
        return sentence

    def setting(key: str, default: float, low: float, high: float) -> float:
        return min(max(query.number(key, default), low), high)

    speed = setting("speedScale", 1, 0.25, 4)
    log_ratio = _LOG_F0 * (2 ** setting("pitchScale", 0, -0.2, 0.2) - 1)
    silence_s = setting("prePhonemeLength", 0.1, 0, 10) + setting("postPhonemeLength", 0.1, 0, 10)
    pause_scale = setting("pauseLengthScale", 1, 0.02, 10)
    return replace(
        sentence,
        phrases=tuple(
            replace(p, pause_scale=pause_scale) if p.pause_after else p for p in sentence.phrases
        ),
        volume_db=round(20 * math.log10(setting("volumeScale", 1, _QUIETEST, 4)), 1),
        speed=speed,
        pitch_semitones=round(12 * log_ratio / math.log(2), 1),
        intonation=setting("intonationScale", 1, 0, 2),
        pause_s=round(silence_s / speed, 3),
    )


def read_talk(talk: Record, report: Report) -> list[Sentence]:
    keys = dict.fromkeys(talk.texts("audioKeys"))
    items = [talk.record("audioItems").record(key) for key in keys]
    characters = sum(len(item.text("text")) for item in items)
    check_count(characters, MAX_TALK_CHARACTERS, Message("characters of talk"))
    sentences = [sentence for sentence in map(_sentence, items) if sentence.phrases]
    if sentences:
        report.say(
            Message(
                "the talk's speakers, and the pitches and lengths of its morae, are not kept",
                "talk-details-left-out",
            )
        )
    return sentences
