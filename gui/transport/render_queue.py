"""The background thread that renders."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from engine.errors import SaezuriError
from engine.project.project import Project
from engine.render.phrases import Phrase, Placement
from engine.render.planning import Planner, Spoken
from engine.render.renderer import Renderer
from gui.transport.phrases import Outcome
from gui.transport.priority import Focus, wanted


class RenderQueue:
    """There is no backlog: each step picks the most urgent phrase of the newest project.

    Sentences are timed before anything is rendered, so nothing sounds from a guessed place.
    The callbacks are called on the background thread, which runs only while there is work.
    """

    def __init__(
        self, renderer: Renderer, on_outcome: Callable[[], None], on_timed: Callable[[], None]
    ) -> None:
        self.outcomes: dict[Phrase, Outcome] = {}
        self._renderer = renderer
        self._on_outcome, self._on_timed = on_outcome, on_timed
        self._planner = Planner(hasty=True)
        self._untimed: deque[Spoken] = deque()
        self._lock = threading.Lock()
        self._placements: Sequence[Placement] = ()
        self._focus = Focus()
        self._to_render: deque[Phrase] = deque()
        self._ranked = True
        self._aside: Callable[[], None] | None = None
        self._busy = False

    @property
    def busy(self) -> bool:
        return self._busy

    @property
    def guessing(self) -> bool:
        """Whether the last plan guessed the length of a sentence."""
        return bool(self._planner.untimed)

    def plan(self, project: Project) -> Sequence[Placement]:
        """Never waits for a voice. After a guess, `on_timed` tells when to plan again."""
        placements = self._planner.plan(project)
        with self._lock:
            self._untimed = deque(self._planner.untimed)
        return placements

    def want(
        self, placements: Sequence[Placement], focus: Focus, urgent: Sequence[Phrase] = ()
    ) -> None:
        """The `urgent` do not wait for the whole song to be ranked."""
        with self._lock:
            self._placements, self._focus = placements, focus
            self._to_render, self._ranked = deque(urgent), False
            if not placements:
                self._untimed.clear()
            self._wake()

    def render_first(self, phrase: Phrase, deliver: Callable[[Outcome], None]) -> None:
        """Renders a phrase that is no part of the project. It replaces one still waiting."""
        with self._lock:
            self._aside = lambda: deliver(self._render(phrase))
            self._wake()

    def take_cached(self, phrases: Iterable[Phrase]) -> None:
        """What the renderer still holds, as after an undo, is ready at once."""
        with self._lock:
            for phrase in phrases:
                if rendered := self._renderer.cached(phrase):
                    self.outcomes[phrase] = rendered

    def forget_failures(self) -> None:
        with self._lock:
            for phrase in [p for p, outcome in self.outcomes.items() if isinstance(outcome, str)]:
                del self.outcomes[phrase]

    def _wake(self) -> None:
        if not self._busy:
            self._busy = True
            threading.Thread(target=self._work, name="render", daemon=True).start()

    def _work(self) -> None:
        while step := self._next_step():
            step()

    def _next_step(self) -> Callable[[], None] | None:
        with self._lock:
            if self._aside is not None:
                step, self._aside = self._aside, None
                return step
            if self._untimed:
                return partial(self._time, self._untimed.popleft())
            while self._to_render or not self._ranked:
                if not self._to_render:
                    self._rank()
                elif (phrase := self._to_render.popleft()) not in self.outcomes:
                    return partial(self._keep, phrase)
            self._busy = False
            return None

    def _rank(self) -> None:
        self._to_render, self._ranked = deque(wanted(self._placements, self._focus)), True
        for phrase in self.outcomes.keys() - self._to_render:
            del self.outcomes[phrase]

    def _time(self, spoken: Spoken) -> None:
        try:
            self._planner.time(spoken)
        except Exception:  # rendering meets the same fault, and reports it
            spoken.length_s = spoken.guess_s
        if not self._untimed:
            self._on_timed()

    def _keep(self, phrase: Phrase) -> None:
        outcome = self._render(phrase)
        with self._lock:
            self.outcomes[phrase] = outcome
        self._on_outcome()

    def _render(self, phrase: Phrase) -> Outcome:
        try:
            return self._renderer.render(phrase)
        except SaezuriError as error:
            return str(error)
        except Exception as error:  # a fault in one phrase must not silence the others
            logging.getLogger(__name__).exception("cannot render a phrase")
            return f"{type(error).__name__}: {error}"
