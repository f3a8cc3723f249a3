"""Recovers the score from timed Sinsy labels, in which some corpora keep theirs."""

import re
from dataclasses import dataclass, field

from engine.errors import FormatError
from engine.japanese.lyrics import BREATH, HOLD, group_phonemes, read_lyric, spell
from engine.japanese.phonemes import SILENCES
from engine.project.notes import Note
from engine.project.tempo import Meter, Tempo
from engine.scores.draft import Draft, Part
from engine.storage.label_files import Label, parse_labels
from engine.storage.limits import MAX_BPM, MIN_BPM
from engine.storage.reading import excerpt
from engine.storage.text_files import decode_text
from engine.voices.htsvoice.sinsy_labels import KEY_NAMES

_FIELDS = re.compile(
    r"[^!]*-(?P<phoneme_place>\d+)![^:]*:[^:]*/B:\w+?_(?P<syllable_place>\d+)_[^|]*\|(?P<held>\w+)"
    r"/C:[^:]*/D:[^:]*/E:(?:xx|(?P<name>[A-G]b?)(?P<octave>-?\d))\][^=]*"
    r"=(?P<beats>\d{1,3})/(?P<unit>\d{1,3})~(?P<bpm>\d{1,4}(?:\.\d+)?)!",
    re.ASCII,
)


@dataclass
class _Group:
    """The labels of one note or rest."""

    fields: re.Match[str]
    start_s: float
    end_s: float
    phonemes: list[str] = field(default_factory=list)


def _groups(labels: tuple[Label, ...]) -> list[_Group]:
    groups: list[_Group] = []
    for label in labels:
        fields = _FIELDS.match(label.text[:1000])
        if not fields or fields["name"] not in (None, *KEY_NAMES):
            raise FormatError(
                "{text} is not a Sinsy label, so it gives no notes",
                "not-a-sinsy-label",
                text=excerpt(label.text),
            )
        starts_syllable = fields["phoneme_place"] == "1"
        if not groups or (starts_syllable and fields["syllable_place"] == "1"):
            groups.append(_Group(fields, label.start_s, label.end_s))
        groups[-1].end_s = label.end_s
        groups[-1].phonemes.append(label.phoneme)
    return groups


def _note(group: _Group, start: int, end: int, before: Note | None) -> Note:
    phonemes = [phoneme for phoneme in group.phonemes if phoneme not in SILENCES]
    breath = len(phonemes) > 1 and phonemes[-1] == BREATH
    morae = group_phonemes(phonemes[:-1] if breath else phonemes)
    if group.fields["held"] == "1":
        # The lyric had a ー, for which Sinsy repeats the vowel if it comes first.
        sound_before = read_lyric(before.lyric).morae[-1][-1] if before else None
        goes_on = len(morae[0]) == 1 and sound_before in (HOLD, morae[0][0])
        morae = ((HOLD,), *morae[1:]) if goes_on else (morae[0], (HOLD,), *morae[1:])
    lyric = spell(morae)
    key = 12 * (int(group.fields["octave"]) + 1) + KEY_NAMES.index(group.fields["name"])
    return Note(start, end - start, key, lyric, breath_after=breath)


def read_sinsy_score(data: bytes, encoding: str | None = None) -> Draft:
    part = Part("")
    draft = Draft(parts=[part])
    tempo, tempo_start_s = None, 0.0
    for group in _groups(parse_labels(decode_text(data, encoding))):
        fields = group.fields
        bpm = min(max(float(fields["bpm"]), MIN_BPM), MAX_BPM)
        tempo = tempo or Tempo(0, bpm)
        start = tempo.tick + round((group.start_s - tempo_start_s) / tempo.seconds_per_tick)
        if bpm != tempo.bpm:
            tempo_start_s += (start - tempo.tick) * tempo.seconds_per_tick
            tempo = Tempo(start, bpm)
        draft.tempos.append(tempo)
        meter, last = Meter(start, int(fields["beats"]), int(fields["unit"])), draft.meters[-1:]
        if not last or (last[0].beats, last[0].beat_unit) != (meter.beats, meter.beat_unit):
            draft.meters.append(meter)
        end = tempo.tick + round((group.end_s - tempo_start_s) / tempo.seconds_per_tick)
        if fields["name"] and set(group.phonemes) - set(SILENCES):
            part.notes.append(_note(group, start, end, part.notes[-1] if part.notes else None))
    return draft
