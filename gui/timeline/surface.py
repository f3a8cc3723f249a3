"""What the curve tools work on: rendered phrases, and the edits on their anchors."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.constants import FRAME_S, Floats
from engine.project.edits import Edits
from engine.render.curves import edited_pitch, evaluate_curves
from engine.voices.performance import Anchor, Rendered
from gui.timeline.gesture import Pointer
from gui.transport.phrases import PhraseState
from gui.workspace import Workspace


@dataclass(frozen=True, eq=False)
class ShownPhrase:
    """A phrase's latest sound. Its own times count from `origin_s`."""

    origin_s: float
    first: int
    """Index of its first note, or of its sentence."""
    rendered: Rendered
    edits: tuple[Edits, ...]
    """One for each anchor. Empty when the sound is of notes that have since moved."""
    current: bool
    """Whether `rendered` was made with these edits."""

    @property
    def anchors(self) -> tuple[Anchor, ...]:
        return self.rendered.performance.anchors

    @property
    def own_pitch(self) -> Floats:
        return self.rendered.performance.trajectories.pitch_midi

    @cached_property
    def times_s(self) -> Floats:
        return self.rendered.performance.times_s

    @cached_property
    def pitch(self) -> Floats:
        """With the user's edits, without vibrato."""
        if self.current or not self.edits:
            return self.rendered.edited_pitch_midi
        return edited_pitch(self.rendered.performance, self.edits)

    def values(self, field: str) -> Floats:
        """One of the curves that add to the voice's own, for each frame."""
        if not self.edits:
            return np.zeros(len(self.times_s))
        curves = [getattr(edits, field) for edits in self.edits]
        return evaluate_curves(curves, self.anchors, self.times_s)

    def frame_at(self, project_s: float) -> int:
        frame = round((project_s - self.origin_s - self.rendered.start_s) / FRAME_S)
        return min(max(frame, 0), len(self.own_pitch) - 1)

    def with_edits(self, edits: Iterable[Edits]) -> "ShownPhrase":
        return replace(self, edits=tuple(edits), current=False)


class Surface(QObject):
    """The current track. A subclass says where the edits of its notes or morae are kept."""

    edited = Signal()
    """The project or the current track is another: gestures under way no longer apply."""
    rendered = Signal()

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.document = workspace.document
        self.document.changed.connect(self.edited)
        self.document.current_changed.connect(self.edited)
        workspace.transport.phrases_changed.connect(self.rendered)

    def anchor_edits(self, first: int, count: int) -> tuple[Edits, ...]:
        """The edits of a phrase's `count` anchors."""
        raise NotImplementedError

    def store_edits(self, text: str, changes: dict[tuple[int, int], Edits]) -> None:
        """Commits new edits, keyed by (the phrase's `first`, the anchor's index in it)."""
        raise NotImplementedError

    def move_phoneme(self, phrase: ShownPhrase, index: int, delta_s: float | None) -> None:
        """Moves the start of one of the phrase's phonemes. None gives it back to the voice."""
        raise NotImplementedError

    def erases(self, pointer: Pointer) -> bool:
        """Whether this press in a curve lane rubs out."""
        return pointer.right_button

    def states(self, start_s: float, end_s: float) -> list[PhraseState]:
        return self.workspace.transport.phrases(self.document.current, start_s, end_s)

    def phrases(self, start_s: float, end_s: float) -> list[ShownPhrase]:
        return [shown for state in self.states(start_s, end_s) if (shown := self._show(state))]

    def phrase_at(self, time_s: float) -> ShownPhrase | None:
        """Of the phrases that sound at this time and can be edited, the nearest."""

        def distance_s(phrase: ShownPhrase) -> float:
            local_s = time_s - phrase.origin_s
            return max(phrase.anchors[0].start_s - local_s, local_s - phrase.anchors[-1].end_s)

        editable = (p for p in self.phrases(time_s - 0.1, time_s + 0.1) if p.edits)
        return min(editable, key=distance_s, default=None)

    def prepare_to_hear(self, time_s: float) -> None:
        if self.workspace.settings.values.hear_drags and (phrase := self.phrase_at(time_s)):
            self.workspace.transport.begin_drag(self.document.current, phrase.first)

    def hear(self, changed: Iterable[ShownPhrase], time_s: float) -> None:
        """Sounds edits that have not been committed, while the pointer is at that time."""
        if self.workspace.settings.values.hear_drags:
            under = self.phrase_at(time_s)
            edits = {phrase.first: phrase.edits for phrase in (under, *changed) if phrase}
            first = under.first if under else None
            self.workspace.transport.hear_drag(self.document.current, edits, first, time_s)

    def commit(self, text: str, phrases: Iterable[ShownPhrase]) -> None:
        changes = {
            (phrase.first, anchor): edits
            for phrase in phrases
            for anchor, edits in enumerate(phrase.edits)
        }
        if changes:
            self.store_edits(text, changes)

    def _show(self, state: PhraseState) -> ShownPhrase | None:
        source = state if state.rendered else state.previous
        if source is None or source.rendered is None:
            return None
        was, now = source.placement, state.placement
        count = len(source.rendered.performance.anchors)
        in_place = (was.first, was.origin_s, was.end_s) == (now.first, now.origin_s, now.end_s)
        edits = self.anchor_edits(now.first, count) if in_place else ()
        edits = edits if len(edits) == count else ()
        return ShownPhrase(was.origin_s, now.first, source.rendered, edits, source is state)
