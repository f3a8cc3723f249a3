"""The questions asked before an export."""

from dataclasses import dataclass

from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from engine.project.project import SingingTrack, SpeechTrack
from engine.storage.extensions import WRITABLE_AUDIO
from gui import dialogs
from gui.i18n import tr
from gui.settings import AudioExport
from gui.widgets import Choice
from gui.workspace import Workspace

Ticks = tuple[float, float]
_RELEASE_S = 0.2
"""Either side of a selection: a consonant sounds before its note, and a release after it."""


@dataclass(frozen=True, slots=True)
class AudioChoice:
    options: AudioExport
    span_ticks: Ticks | None
    """None is the whole song."""


def ask_options(window: QWidget, title: str, rows: dict[str, Choice]) -> bool:
    dialog = QDialog(window)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    layout = QFormLayout(dialog)
    for label, choice in rows.items():
        layout.addRow(label, choice)
    layout.addRow(dialogs.ok_cancel(dialog, tr("Export…")))
    return dialogs.run_dialog(dialog)


def _selection_ticks(workspace: Workspace) -> Ticks | None:
    document = workspace.document
    track, tempo_map = document.track, document.project.tempo_map
    spans_s = []
    if isinstance(track, SingingTrack):
        notes = [track.notes[index] for index in document.selection]
        spans_s = [(tempo_map.seconds(n.start_tick), tempo_map.seconds(n.end_tick)) for n in notes]
    elif isinstance(track, SpeechTrack) and document.selection:
        from engine.render.sentence_export import sentence_spans_s

        spoken = sentence_spans_s(document.project, track)
        spans_s = [spoken[index] for index in document.selection if index in spoken]
    if not spans_s:
        return None
    start_s, end_s = min(spans_s)[0] - _RELEASE_S, max(end for _, end in spans_s) + _RELEASE_S
    return tempo_map.tick(max(start_s, 0.0)), tempo_map.tick(end_s)


def ask_audio(window: QWidget, workspace: Workspace) -> AudioChoice | None:
    """Starts from the last answers, and remembers these. Only ranges that exist are offered."""
    from engine.storage.audio_files import LOSSY_AUDIO, WRITABLE_BITS, WRITABLE_RATES

    last, document = workspace.settings.values.audio_export, workspace.document
    ranges = [(tr("The whole song"), "all")]
    ranges += [(tr("The loop range"), "loop")] * bool(document.project.loop_ticks)
    ranges += [(tr("The selection"), "selection")] * bool(document.selection)
    what = Choice(((tr("The mix"), False), (tr("Each track in its own file"), True)))
    kind = Choice((suffix[1:].upper().replace("OGG", "Ogg"), suffix) for suffix in WRITABLE_AUDIO)
    part = Choice(ranges)
    rate = Choice((f"{each / 1000:g} kHz", each) for each in WRITABLE_RATES)
    bits = Choice((tr("{bits} bits", bits=each), each) for each in WRITABLE_BITS)
    choices = (what, kind, part, rate, bits)
    values = (last.stems, last.suffix, last.part, last.rate, last.bits)
    for choice, value in zip(choices, values, strict=True):
        choice.show_value(value)
        choice.setCurrentIndex(max(choice.currentIndex(), 0))
    bits.setEnabled(kind.value() not in LOSSY_AUDIO)
    kind.chosen.connect(lambda suffix: bits.setEnabled(suffix not in LOSSY_AUDIO))
    labels = (tr("Export"), tr("Format"), tr("Time range"), tr("Sample rate"), tr("Bit depth"))
    if not ask_options(window, tr("Export audio"), dict(zip(labels, choices, strict=True))):
        return None
    options = AudioExport(*(choice.value() for choice in choices))
    workspace.settings.update(audio_export=options)
    if options.part == "selection":
        return AudioChoice(options, _selection_ticks(workspace))
    return AudioChoice(options, document.project.loop_ticks if options.part == "loop" else None)
