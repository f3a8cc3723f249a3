"""The current speech track and its selected sentence, and committing changes to them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from engine.constants import FRAME_S
from engine.japanese.text.editing import change_mora, locate, scale_pause, scale_phoneme
from engine.project.edits import Edits
from engine.project.project import SpeechTrack
from engine.project.sentences import Mora, Sentence
from gui.i18n import tr
from gui.timeline.surface import ShownPhrase, Surface
from gui.transport.phrases import PhraseState

_LEAD_IN_S = 0.06
"""The voice starts a little before a sentence's first phoneme."""


def _with_own_length(place: int, mora: Mora) -> Mora:
    scales = tuple(1.0 if at == place else scale for at, scale in enumerate(mora.phoneme_scales))
    return replace(mora, phoneme_scales=scales if set(scales) - {1.0} else ())


class SentenceSurface(Surface):
    """Of several selected sentences, the first is the one that is shown."""

    @property
    def track(self) -> SpeechTrack | None:
        track = self.document.track
        return track if isinstance(track, SpeechTrack) else None

    @property
    def sentences(self) -> tuple[Sentence, ...]:
        return self.track.sentences if self.track else ()

    @property
    def selected(self) -> list[int]:
        """In order. Empty only in a track without sentences."""
        count = len(self.sentences)
        return sorted(i for i in self.document.selection if i < count) or [0][:count]

    @property
    def index(self) -> int:
        return next(iter(self.selected), 0)

    @property
    def sentence(self) -> Sentence | None:
        return self.sentences[self.index] if self.sentences else None

    def state(self, index: int) -> PhraseState | None:
        """None for a sentence with nothing to say."""
        return self.workspace.transport.phrase(self.document.current, index) if self.track else None

    def span_s(self, index: int) -> tuple[float, float] | None:
        """When the sentence sounds."""
        state, following = self.state(index), self.state(index + 1)
        if state is None:
            return None
        end_s = state.placement.end_s
        if following:
            lead_in_s = min(_LEAD_IN_S, self.sentences[index].pause_s)
            end_s = min(end_s, following.placement.origin_s - lead_in_s)
        return max(state.placement.origin_s - _LEAD_IN_S, 0.0), end_s

    def index_at(self, time_s: float) -> int | None:
        """The sentence that has just begun, or is still sounding."""
        states = self.workspace.transport.phrases(self.document.current, time_s, time_s)
        latest_s = time_s + _LEAD_IN_S + FRAME_S
        begun = [state.placement.first for state in states if state.placement.origin_s <= latest_s]
        return begun[-1] if begun and self.track else None

    def play(self, last: int | None = None) -> None:
        """The shown sentence, and those after it up to `last`, without the other tracks."""
        self.workspace.transport.when_timed(lambda: self._play(last))

    def _play(self, last: int | None) -> None:
        start, end = self.span_s(self.index), self.span_s(self.index if last is None else last)
        if start and end:
            self.workspace.transport.play_alone(self.document.current, start[0], end[1])

    def commit_sentences(
        self,
        text: str,
        sentences: Sequence[Sentence],
        selection: Iterable[int] | None = None,
        gesture: object = None,
    ) -> None:
        if self.track:
            track = replace(self.track, sentences=tuple(sentences))
            self.document.commit_track(text, track, selection=selection, gesture=gesture)

    def change(self, text: str, change: Callable[[Sentence], Sentence]) -> None:
        """Changes the shown sentence."""
        if sentence := self.sentence:
            sentences = list(self.sentences)
            sentences[self.index] = change(sentence)
            self.commit_sentences(text, sentences)

    def change_selected(
        self, text: str, change: Callable[[Sentence], Sentence], gesture: object = None
    ) -> None:
        sentences = list(self.sentences)
        for index in self.selected:
            sentences[index] = change(sentences[index])
        self.commit_sentences(text, sentences, gesture=gesture)

    def states(self, start_s: float, end_s: float) -> list[PhraseState]:
        state = self.state(self.index)
        overlaps = state and state.placement.start_s <= end_s and state.placement.end_s >= start_s
        return [state] if state and overlaps else []

    def anchor_edits(self, first: int, count: int) -> tuple[Edits, ...]:
        return tuple(mora.edits for mora in self.sentences[first].morae)

    def store_edits(self, text: str, changes: dict[tuple[int, int], Edits]) -> None:
        sentences = list(self.sentences)
        for (index, mora), edits in changes.items():
            sentences[index] = change_mora(sentences[index], mora, partial(replace, edits=edits))
        self.commit_sentences(text, sentences)

    def move_phoneme(self, phrase: ShownPhrase, index: int, delta_s: float | None) -> None:
        """Speech has no beat to keep: the phoneme before changes length, and the rest shifts."""
        phonemes = phrase.rendered.performance.phonemes
        phoneme = phonemes[index - 1]
        mora, place = phoneme.anchor, phoneme.place
        factor = None if delta_s is None else 1 + delta_s / (phoneme.end_s - phoneme.start_s)
        if mora < 0:
            last = phonemes[index - 2].anchor
            self.change(
                tr("Change pause"), lambda old: scale_pause(old, locate(old, last)[0], factor)
            )
        elif factor is None:
            own_length = partial(_with_own_length, place)
            self.change(tr("Reset length"), lambda old: change_mora(old, mora, own_length))
        else:
            self.change(tr("Change length"), lambda old: scale_phoneme(old, mora, place, factor))
