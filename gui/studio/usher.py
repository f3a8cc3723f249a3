"""Which row comes next: on after a take, and back to one that was refused or restored."""

from PySide6.QtCore import QObject

from gui.studio.model import StudioModel
from gui.studio.take_list import TakeList, prompt_named


class Usher(QObject):
    def __init__(self, model: StudioModel, takes: TakeList) -> None:
        super().__init__(takes)
        self._model, self._takes = model, takes
        self._unjudged: tuple[str, str] | None = None
        """The last take, until its verdict comes, and the row that was shown after it."""
        model.opened.connect(self._begin)
        model.changed.connect(self._return_to_failed_take)
        model.restored.connect(self._go_to_restored)

    def go_on(self, after: str) -> None:
        self._takes.choose_next_prompt(after)
        self._unjudged = after, self._takes.current_name()

    def _begin(self) -> None:
        self._unjudged = None
        self._takes.choose_next_prompt()

    def _go_to_restored(self, name: str) -> None:
        self._unjudged = None
        if name in self._model.takes or prompt_named(name):
            self._takes.choose(name)

    def _return_to_failed_take(self) -> None:
        """So that Space records it again, unless the user has gone on meanwhile."""
        if self._unjudged and (report := self._model.report(self._unjudged[0])):
            (name, following), self._unjudged = self._unjudged, None
            # The list is disabled during a take.
            waiting = self._takes.isEnabled() and self._takes.current_name() == following
            if waiting and not report.used:
                self._takes.choose(name)
