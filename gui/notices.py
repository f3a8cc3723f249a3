"""A banner for what the user should know, but need not answer."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

from engine.project.project import AudioTrack
from gui.buttons import push_button
from gui.i18n import tr, translated
from gui.tracks.voice_choice import missing_voices
from gui.widgets import icon_button, plain_label, plain_tip, with_role
from gui.workspace import Workspace

_MOST_FAULT_LINES = 3
_CHECK_DELAY_MS = 250
_REMARK_MS = 6000


def _project_faults(workspace: Workspace) -> Iterator[str]:
    tracks, transport = workspace.document.project.tracks, workspace.transport
    missing = sorted({name for track in tracks for name in missing_voices(track)})
    text = tr("The voice “{name}” is missing. Its parts are silent until you add or replace it.")
    yield from (text.format(name=name) for name in missing)
    for track in tracks:
        backing = transport.backing(track) if isinstance(track, AudioTrack) else None
        if backing and backing.error:
            yield translated(backing.error)
    failures = transport.failures().items()
    yield from sorted(translated(why) for phrase, why in failures if phrase.voice not in missing)


class Notices(QWidget):
    """Each line goes by itself once it is no longer true."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        with_role(self, "notice")
        self._workspace = workspace
        self._problems: dict[str, str] = {}
        self._faults: list[str] = []
        self._dismissed: set[str] = set()
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._offered: Callable[[], object] | None = None
        self.button = push_button("", self._take_offer)
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._check_timer = QTimer(self, singleShot=True, interval=_CHECK_DELAY_MS)
        self._remark_timer = QTimer(self, singleShot=True, interval=_REMARK_MS)
        self._lay_out()
        self._connect()

    def report(self, subject: str, problem: str) -> None:
        """Takes the place of the last word on that subject. An empty problem is a mended one."""
        if problem:
            self._problems[subject] = translated(problem)
            self._refresh()
        elif self._problems.pop(subject, None):
            self._schedule_check()

    def remark(self, text: str) -> None:
        """Stays for a few seconds, or until the next edit."""
        self.report("remark", text)
        self._remark_timer.start()

    def offer(self, text: str, answer: str, run: Callable[[], object]) -> None:
        """With a button that takes it up. Stays until then, or until the next edit."""
        self._offered = run
        self.button.setText(answer)
        self.report("offer", text)

    def _take_offer(self) -> None:
        if self._offered:
            self._offered()

    def _end_offer(self) -> None:
        self._offered = None
        self.button.setEnabled(False)
        self.report("offer", "")

    def _lay_out(self) -> None:
        sign = icon_button("warning", "")
        sign.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 1, 6, 1)
        layout.addWidget(sign)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        layout.addWidget(icon_button("close", tr("Dismiss"), self._dismiss))
        self.hide()

    def _connect(self) -> None:
        transport, document = self._workspace.transport, self._workspace.document
        transport.output_problem.connect(self._report_output)
        transport.phrases_changed.connect(self._schedule_check)
        transport.backing_changed.connect(self._schedule_check)
        self._workspace.settings.save_problem.connect(self._report_settings)
        document.changed.connect(self._end_remark)
        document.changed.connect(self._end_offer)
        document.opened.connect(self._start_afresh)
        self._check_timer.timeout.connect(self._check)
        self._remark_timer.timeout.connect(self._end_remark)

    def _report_output(self, problem: str) -> None:
        self.report("output", problem)

    def report_autosave(self, reason: str) -> None:
        self.report("autosave", reason and tr("Autosave failed: {reason}", reason=reason))

    def _report_settings(self, problem: str) -> None:
        self.report("saving settings", problem)

    def _end_remark(self) -> None:
        self.report("remark", "")

    def _start_afresh(self) -> None:
        self._dismissed.clear()
        self.report("bug", "")

    def _schedule_check(self) -> None:
        if not self._check_timer.isActive():
            self._check_timer.start()

    def _check(self) -> None:
        if QApplication.mouseButtons():  # the editor must not shift under a drag
            self._check_timer.start()
            return
        self._faults = list(dict.fromkeys(_project_faults(self._workspace)))
        self._dismissed.intersection_update(self._faults)
        self._refresh()

    def _dismiss(self) -> None:
        self._problems.clear()
        self._dismissed.update(self._faults)
        self._refresh()

    def _refresh(self) -> None:
        faults = [fault for fault in self._faults if fault not in self._dismissed]
        rest = faults[_MOST_FAULT_LINES - 1 :] if len(faults) > _MOST_FAULT_LINES else []
        if rest:
            faults[-len(rest) :] = [tr("{count} more: point here to read them.", count=len(rest))]
        lines = [*faults, *self._problems.values()]
        self.label.setText("\n".join(lines))
        self.label.setToolTip(plain_tip("\n".join(rest)))
        self.button.setVisible("offer" in self._problems)
        self.button.setEnabled(self._offered is not None)
        self.setVisible(bool(lines))
