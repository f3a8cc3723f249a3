"""A take's verdict in the user's words and the theme's colours."""

from dataclasses import dataclass

from PySide6.QtGui import QColor

from engine.corpus.verdict import TakeReport, Verdict
from engine.studio.tunes import TUNES
from gui.i18n import tr
from gui.theme import colours


@dataclass(frozen=True, slots=True)
class Wording:
    label: str
    advice: str
    colour: QColor


def _words(report: TakeReport) -> tuple[str, str]:
    if report.verdict is Verdict.MISREAD and any(tune.name == report.name for tune in TUNES):
        return tr("Off the tune"), tr("Listen to the tune, and sing all of it.")
    return {
        Verdict.GOOD: (tr("Good"), ""),
        Verdict.QUIET: (tr("Too quiet"), tr("Move closer, or turn the microphone up.")),
        Verdict.CLIPPED: (tr("Clipped"), tr("Move back, or turn the microphone down.")),
        Verdict.NOISY: (tr("Noisy"), tr("Move closer, or find a quieter room.")),
        Verdict.MISREAD: (tr("Misread"), tr("Read the whole sentence, as it is written.")),
        Verdict.SILENT: (tr("Silent"), tr("Check that the right microphone is chosen.")),
        Verdict.TOO_LONG: (tr("Too long"), tr("Use one sentence for each take.")),
        Verdict.UNREADABLE: (tr("Unreadable"), tr("The file or its text cannot be read.")),
    }[report.verdict]


def refused_retake(report: TakeReport) -> str:
    label, advice = _words(report)
    return tr(
        "The retake was refused ({verdict}), so the earlier take stays. {advice}",
        verdict=label,
        advice=advice,
    )


def wording(report: TakeReport | None, *, checking: bool) -> Wording:
    theme = colours()
    if report is None:
        return Wording(tr("Checking…") if checking else tr("Not checked"), "", theme.dim_text)
    label, advice = _words(report)
    if report.verdict is Verdict.GOOD:
        return Wording(label, advice, theme.accent)
    if report.used:
        return Wording(label, tr("Used all the same. {advice}", advice=advice), theme.warning)
    return Wording(label, tr("Left out. {advice}", advice=advice), theme.error)
