"""What the worker is doing, with a way to stop it and to go on."""

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from engine.studio.protocol import Job
from gui.buttons import push_button
from gui.i18n import tr, translated
from gui.studio.model import StudioModel
from gui.studio.take_list import Kind, TakeList, kind_of
from gui.widgets import plain_label, with_role


class StatusLine(QWidget):
    def __init__(self, model: StudioModel, takes: TakeList) -> None:
        super().__init__()
        self._model, self._takes = model, takes
        self._news = self._warning = ""
        self.text = plain_label(wrap=True)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(140, 10)
        self.cancel = push_button(tr("Cancel"), model.cancel)
        self.resume = push_button(tr("Update the voice"), model.refresh)
        self.setMinimumHeight(self.cancel.sizeHint().height())
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.text, 1)
        for widget in (self._bar, self.cancel, self.resume):
            layout.addWidget(widget)
        for signal in (model.changed, takes.chosen):
            signal.connect(self._show_state)

    def announce(self, news: str) -> None:
        """Stays until the voice next changes."""
        self._news = news
        self._show_state()

    def warn(self, warning: str = "") -> None:
        """Stays while the voice is updated, until it is called again."""
        self._warning = warning
        self._show_state()

    def _show_state(self) -> None:
        model = self._model
        if model.job is Job.ADAPT:
            self._news = ""
        said = [line for line in (model.problem, self._warning, self._news) if line]
        self.text.setText("\n".join(map(translated, said)) or self._usual_line())
        role = "warning" if self._warning else "news" if self._news else "dim"
        with_role(self.text, "error" if model.problem else role)
        self._bar.setRange(0, model.progress.total if model.progress.total > 1 else 0)
        self._bar.setValue(model.progress.done)
        self._bar.setVisible(model.job is not None)
        self.cancel.setVisible(model.job is not None)
        self.resume.setVisible(model.job is None and not model.up_to_date)

    def _usual_line(self) -> str:
        return "\N{EM SPACE}".join(filter(None, (self._instruction(), self._activity())))

    def _activity(self) -> str:
        model = self._model
        if model.job is Job.INSTALL:
            return tr("Saving the voice…")
        if model.job is Job.BUILD_UNITS:
            return tr("Building units…")
        if model.job is Job.ADAPT:
            return tr("Updating the voice…") if model.takes else tr("Getting ready…")
        if not model.up_to_date:
            return tr("Stopped. Your takes are saved.")
        used = sum(report.used for report in model.reports.values())
        return tr("The voice is up to date. Takes used: {count}", count=used) if used else ""

    def _instruction(self) -> str:
        name = self._takes.current_name()
        if self._model.worth_keeping(name) or kind_of(name) is Kind.FILE:
            return ""
        if kind_of(name) is Kind.TUNE:
            return tr("Listen to the tune. Then press Space, and sing it after the count of four.")
        return tr("Press Space, read the sentence aloud, and press Space again.")
