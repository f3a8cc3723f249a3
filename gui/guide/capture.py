"""The microphone beside the transport: what it hears, laid on the song's time."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from engine.audio.clock import now_s
from engine.audio.messages import DeviceEvent, Lost, Opened
from engine.audio.mixer import Clip, mix
from engine.audio.recorder import Recorder
from engine.constants import SAMPLE_RATE, Floats
from gui.guide.punch import LONGEST_S
from gui.i18n import tr
from gui.transport.relay import Relay
from gui.workspace import Workspace

_METER_MS = 40


@dataclass(frozen=True, eq=False)
class Heard:
    samples: Floats
    origin_s: float
    """When the first was heard, by `clock.now_s`."""

    def since(self, time_s: float) -> Floats:
        """From that time on. Silence stands in for what came before the first sample."""
        early = round((time_s - self.origin_s) * SAMPLE_RATE)
        if early >= 0:
            return self.samples[early:]
        return mix([Clip(-early, self.samples)], 0, len(self.samples) - early, 1)[:, 0]


class Capture(QObject):
    """The microphone is open only from `begin` until the transport's recording ends."""

    level = Signal(float)
    finished = Signal(object)
    """A `Heard`, or None if the microphone gave nothing."""
    problem = Signal(object)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._transport = workspace.transport
        self._recorder: Recorder | None = None
        self._relay = Relay(self)
        self._began_s = 0.0
        self._timer = QTimer(self, interval=_METER_MS)
        self._timer.timeout.connect(self._tick)
        self._transport.recording_changed.connect(self._finish)

    @property
    def active(self) -> bool:
        return self._recorder is not None

    def begin(self, device: str, channel: int, on_listening: Callable[[], None]) -> None:
        self._transport.begin_recording()
        self._relay, self._began_s = Relay(self), now_s()
        on_event = self._relay.to(lambda event: self._device_event(event, on_listening))
        self._recorder = Recorder(device or None, on_event, channel)
        self._recorder.start()
        self._timer.start()

    def _device_event(self, event: DeviceEvent, on_listening: Callable[[], None]) -> None:
        if isinstance(event, Opened):
            if event.fell_back:
                text = tr("The chosen microphone is not available; using the default one.")
                self.problem.emit(text)
            self._began_s = now_s()
            on_listening()
            return
        if isinstance(event, Lost):
            self.problem.emit(tr("The microphone was disconnected."))
        else:
            text = tr("No microphone ({reason}). You can add files instead.", reason=event.reason)
            self.problem.emit(text)
        self._transport.stop()

    def _tick(self) -> None:
        if self._recorder:
            self.level.emit(self._recorder.take_peak())
            if now_s() - self._began_s > LONGEST_S:
                self._transport.stop()

    def _finish(self) -> None:
        if recorder := self._recorder:
            self._recorder = None
            self._timer.stop()
            self._relay.close()
            self._relay.deleteLater()
            origin_s, samples = recorder.origin_s(), recorder.stop()
            recorder.close()
            if recorder.dropped_out:
                self.problem.emit(tr("The microphone dropped out during the take; it has a gap."))
            self.finished.emit(None if origin_s is None else Heard(samples, origin_s))
