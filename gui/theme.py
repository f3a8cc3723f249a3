"""The dark and light themes. Widgets that paint themselves ask `colours()` at each paint."""

import sys
from dataclasses import dataclass, fields
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

import resources


@dataclass(frozen=True, slots=True)
class Colours:
    window: QColor
    panel: QColor
    field: QColor
    hover: QColor
    border: QColor
    text: QColor
    dim_text: QColor
    accent: QColor
    on_accent: QColor
    warning: QColor
    error: QColor
    canvas: QColor
    canvas_shade: QColor
    grid: QColor
    grid_strong: QColor
    model_curve: QColor
    user_curve: QColor
    playhead: QColor


def _colours(**names: str) -> Colours:
    return Colours(**{role: QColor(name) for role, name in names.items()})


DARK = _colours(
    window="#1b1e24", panel="#23272f", field="#2e333d", hover="#39404c", border="#3a404b",
    text="#e6e9ee", dim_text="#98a1b0", accent="#4cc9a4", on_accent="#0c201a",
    warning="#f2b84b", error="#ff6b72", canvas="#1f232a", canvas_shade="#191c22",
    grid="#2b3039", grid_strong="#49515f", model_curve="#dfeaff", user_curve="#ffa23e",
    playhead="#ff5d8f",
)  # fmt: skip
LIGHT = _colours(
    window="#eceef2", panel="#f7f8fa", field="#ffffff", hover="#dde2e9", border="#ccd2db",
    text="#1e242d", dim_text="#5f6978", accent="#11866a", on_accent="#ffffff",
    warning="#a86a00", error="#d42f3b", canvas="#ffffff", canvas_shade="#f1f3f7",
    grid="#e3e7ed", grid_strong="#b0b8c5", model_curve="#27406e", user_curve="#e8590c",
    playhead="#e0266a",
)  # fmt: skip
_TRACK_HUES = (162, 212, 275, 88, 325, 188)
_JAPANESE_FONTS = {"win32": ["Yu Gothic UI"], "darwin": ["Hiragino Sans"]}.get(
    sys.platform, ["Noto Sans CJK JP"]
)
"""Left to itself, an English system may draw kanji in their Chinese forms."""
_active = [DARK]


def colours() -> Colours:
    return _active[0]


def track_colour(index: int) -> QColor:
    hue = _TRACK_HUES[index % len(_TRACK_HUES)]
    return QColor.fromHsl(hue, 125, 135) if colours() is DARK else QColor.fromHsl(hue, 150, 105)


def faded(colour: QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def blend(under: QColor, over: QColor, share: float) -> QColor:
    """An opaque mix, which paints faster than a translucent colour."""
    red, green, blue = (
        round(a + (b - a) * share)
        for a, b in zip(
            (under.red(), under.green(), under.blue()),
            (over.red(), over.green(), over.blue()),
            strict=True,
        )
    )
    return QColor(red, green, blue)


def _palette(theme: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(theme.field, theme.window)
    for roles, colour in (
        ((role.Base,), theme.field),
        ((role.AlternateBase, role.ToolTipBase), theme.panel),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.text),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
        ((role.PlaceholderText,), theme.dim_text),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded(theme.dim_text, 0.6))
    return palette


def apply_theme(name: str) -> None:
    """`dark`, `light` or `system`."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_light = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Light
    theme = LIGHT if name == "light" or (name == "system" and system_is_light) else DARK
    if theme is colours() and app.styleSheet():
        return
    _active[0] = theme
    values = {field.name: getattr(theme, field.name).name() for field in fields(theme)}
    values["accent_soft"] = blend(theme.panel, theme.accent, 0.22).name()
    values["warning_soft"] = blend(theme.panel, theme.warning, 0.16).name()
    values["icons"] = (resources.FOLDER / "icons").as_posix()
    sheet = Template((resources.FOLDER / "style.qss").read_text(encoding="utf-8"))
    if not app.styleSheet():
        app.setStyle("Fusion")
        font = app.font()
        font.setFamilies([font.family(), *_JAPANESE_FONTS])
        app.setFont(font)
    app.setPalette(_palette(theme))
    app.setStyleSheet(sheet.substitute(values))
