"""Lays a project out as phrases, making anew only what an edit has touched."""

from dataclasses import dataclass, replace
from functools import partial

from engine.errors import FormatError, SaezuriError
from engine.project.project import Mix, Project, SingingTrack, SpeechTrack
from engine.project.sentences import Sentence
from engine.project.tempo import TempoMap
from engine.render.cache import BoundedCache
from engine.render.casting import Role, cast
from engine.render.phrases import Casting, Phrase, Placement, spoken_phrase
from engine.render.phrasing import Phrasing, place_phrases

_SPEECH_MARGIN_S = 0.5
"""A sentence's frames start and end in silence, no longer than this."""
_MORA_S = 0.13
"""For laying out a sentence that has not been timed, or cannot be spoken."""
_REMEMBERED_LENGTHS = 10_000


@dataclass(eq=False)
class Spoken:
    """A sentence of the project. It is kept so that its id, which is a key, stays its."""

    sentence: Sentence
    phrase: Phrase
    length_s: float | None = None
    """None until it has been timed."""

    @property
    def guess_s(self) -> float:
        return _MORA_S * len(self.phrase.edits)


class Planner:
    """Never raises: a phrase with a missing voice is placed, and fails when it is rendered.

    A sentence starts where the one before ends, and only its voice knows how long that takes. A
    planner that is `hasty` does not ask: it guesses, and lists the sentence in `untimed`. Any
    thread may then `time` those, after which the next plan is exact.
    """

    def __init__(self, *, hasty: bool = False) -> None:
        self.untimed: tuple[Spoken, ...] = ()
        self._hasty = hasty
        self._tracks: dict[int, tuple[object, Phrasing]] = {}
        self._spoken: dict[tuple[object, ...], Spoken] = {}
        self._lengths_s = BoundedCache[float](_REMEMBERED_LENGTHS, lambda _: 1)

    def plan(self, project: Project) -> tuple[Placement, ...]:
        placements: list[Placement] = []
        self._tracks = {at: each for at, each in self._tracks.items() if at < len(project.tracks)}
        known, self._spoken, self.untimed = self._spoken, {}, ()
        for index, track in enumerate(project.tracks):
            if isinstance(track, SingingTrack):
                placements += self._place_notes(index, track, project.tempo_map)
            elif isinstance(track, SpeechTrack):
                placements += self._place_sentences(index, track, project.tempo_map, known)
        return tuple(placements)

    def time(self, spoken: Spoken) -> None:
        part = spoken.phrase.part

        def ask(role: Role) -> float:
            try:
                assert isinstance(part, Sentence)
                return cast(role).speaker.length_s(part)
            except (FormatError, SaezuriError):
                return spoken.guess_s

        spoken.length_s = sum(
            share * self._lengths_s.get_or_make((role, part), partial(ask, role))
            for role, share in spoken.phrase.casting.shares
        )

    def _place_notes(
        self, index: int, track: SingingTrack, tempo_map: TempoMap
    ) -> tuple[Placement, ...]:
        casting = Casting.of(track.voice, track.style, track.sound, track.manner_of)
        settings = (replace(track, name="", notes=(), mix=Mix()), casting, tempo_map)
        old_settings, phrasing = self._tracks.get(index, (None, Phrasing()))
        if old_settings != settings:
            phrasing = Phrasing()
        if phrasing.notes is not track.notes:
            phrasing = place_phrases(index, track, tempo_map, casting, phrasing)
        self._tracks[index] = settings, phrasing
        return phrasing.placements

    def _place_sentences(
        self,
        index: int,
        track: SpeechTrack,
        tempo_map: TempoMap,
        known: dict[tuple[object, ...], Spoken],
    ) -> list[Placement]:
        voices = {(sentence.voice, sentence.style) for sentence in track.sentences}
        castings = {voice: Casting.of(*voice, track.sound) for voice in voices}
        placements, untimed, origin_s = [], [], tempo_map.seconds(track.start_tick)
        for at, sentence in enumerate(track.sentences):
            if sentence.phrases:
                key = (id(sentence), castings[sentence.voice, sentence.style])
                if key not in known:
                    known[key] = self._new(sentence, spoken_phrase(sentence, key[1]))
                spoken = self._spoken[key] = known[key]
                if (length_s := spoken.length_s) is None:
                    length_s = spoken.guess_s
                    untimed.append(spoken)
                start_s, end_s = max(origin_s - _SPEECH_MARGIN_S, 0.0), origin_s + length_s
                placements.append(
                    Placement(index, at, origin_s, start_s, end_s + _SPEECH_MARGIN_S, spoken.phrase)
                )
                origin_s = end_s
            origin_s += sentence.pause_s
        self.untimed += tuple(untimed)
        return placements

    def _new(self, sentence: Sentence, phrase: Phrase) -> Spoken:
        spoken = Spoken(sentence, phrase)
        known_s = (self._lengths_s.get((role, phrase.part)) for role, _ in phrase.casting.shares)
        if not self._hasty or None not in known_s:
            self.time(spoken)
        return spoken
