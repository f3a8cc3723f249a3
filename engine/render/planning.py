"""Lays a project out as phrases, making anew only what an edit has touched."""

from dataclasses import replace
from pathlib import Path

from engine.errors import SaezuriError
from engine.project.project import Project, SingingTrack, Sound, SpeechTrack
from engine.project.sentences import Sentence
from engine.project.tempo import TempoMap
from engine.render.phrases import Placement, SpokenPhrase
from engine.render.phrasing import Phrasing, place_phrases
from engine.storage.files import Stamp, file_stamp
from engine.voices.library import speech_model, voice_path

_SPEECH_MARGIN_S = 0.5
"""A sentence's frames start and end in silence, no longer than this."""
_MORA_S = 0.13
"""For laying out a sentence that cannot be spoken."""

_Sentences = dict[tuple[object, ...], tuple[Sentence, SpokenPhrase, float]]
"""Phrases and lengths by the identity of their sentence, which is kept so that its id stays its."""


class Planner:
    """Never raises: a phrase with a missing voice is placed, and fails when it is rendered."""

    def __init__(self) -> None:
        self._tracks: dict[int, tuple[object, Phrasing]] = {}
        self._sentences: _Sentences = {}

    def plan(self, project: Project) -> tuple[Placement, ...]:
        placements: list[Placement] = []
        self._tracks = {at: each for at, each in self._tracks.items() if at < len(project.tracks)}
        known, self._sentences = self._sentences, {}
        for index, track in enumerate(project.tracks):
            if isinstance(track, SingingTrack):
                placements += self._sung(index, track, project.tempo_map)
            elif isinstance(track, SpeechTrack):
                placements += self._spoken(index, track, project.tempo_map, known)
        return tuple(placements)

    def _sung(self, index: int, track: SingingTrack, tempo_map: TempoMap) -> tuple[Placement, ...]:
        stamps = _stamps(track.voice, track.sound)
        settings = (track.voice, track.expression, track.in_tune, track.sound, stamps, tempo_map)
        old_settings, phrasing = self._tracks.get(index, (None, Phrasing()))
        if old_settings != settings:
            phrasing = Phrasing()
        if phrasing.notes is not track.notes:
            phrasing = place_phrases(index, track, tempo_map, stamps, phrasing)
        self._tracks[index] = settings, phrasing
        return phrasing.placements

    def _spoken(
        self, index: int, track: SpeechTrack, tempo_map: TempoMap, known: _Sentences
    ) -> list[Placement]:
        voices = {sentence.voice for sentence in track.sentences}
        stamps = {voice: _stamps(voice, track.sound) for voice in voices}
        placements, origin_s = [], tempo_map.seconds(track.start_tick)
        for at, sentence in enumerate(track.sentences):
            if sentence.phrases:
                key = (id(sentence), track.sound, stamps[sentence.voice])
                if key not in known:
                    phrase = SpokenPhrase(replace(sentence, pause_s=0.0), *key[1:])
                    known[key] = sentence, phrase, _length_s(sentence)
                _, phrase, length_s = self._sentences[key] = known[key]
                start_s, end_s = max(origin_s - _SPEECH_MARGIN_S, 0.0), origin_s + length_s
                placements.append(
                    Placement(index, at, origin_s, start_s, end_s + _SPEECH_MARGIN_S, phrase)
                )
                origin_s = end_s
            origin_s += sentence.pause_s
        return placements


def _stamps(voice: str, sound: Sound) -> tuple[Stamp | None, ...]:
    try:
        stamp = file_stamp(voice_path(voice))
    except SaezuriError:
        stamp = None
    return stamp, file_stamp(Path(sound.units)) if sound.units else None


def _length_s(sentence: Sentence) -> float:
    from engine.voices.speech.speaker import sentence_length_s

    try:
        return sentence_length_s(sentence, speech_model(sentence.voice))
    except SaezuriError:
        return _MORA_S * len(sentence.morae)
