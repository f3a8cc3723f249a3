"""The preferences dialog."""

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QWidget

from gui.dialogs import ok_cancel, run_dialog
from gui.i18n import tr
from gui.settings import Settings
from gui.transport.device_box import DeviceBox
from gui.widgets import Choice


def language_options() -> list[tuple[str, str]]:
    return [(tr("Follow the system"), "system"), ("English", "en"), ("日本語", "ja")]


def theme_options() -> list[tuple[str, str]]:
    return [(tr("Follow the system"), "system"), (tr("Dark"), "dark"), (tr("Light"), "light")]


class PreferencesDialog(QDialog):
    def __init__(self, settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Preferences"))
        self.setMinimumWidth(420)
        self._settings, values = settings, settings.values
        self.language, self.theme = Choice(language_options()), Choice(theme_options())
        self.language.show_value(values.language)
        self.theme.show_value(values.theme)
        self.output = DeviceBox("output", values.output_device or None)
        self.audition = QCheckBox(tr("Sing a note when it is placed or moved"))
        self.audition.setChecked(values.audition)
        self.hear_drags = QCheckBox(tr("Hear a curve while it is dragged"))
        self.hear_drags.setChecked(values.hear_drags)
        layout = QFormLayout(self)
        layout.addRow(tr("Language"), self.language)
        layout.addRow(tr("Theme"), self.theme)
        layout.addRow(tr("Sound output"), self.output)
        layout.addRow(self.audition)
        layout.addRow(self.hear_drags)
        layout.addRow(ok_cancel(self))

    def apply(self) -> None:
        self._settings.update(
            language=self.language.value(),
            theme=self.theme.value(),
            output_device=self.output.device or "",
            audition=self.audition.isChecked(),
            hear_drags=self.hear_drags.isChecked(),
        )


def edit_preferences(settings: Settings, parent: QWidget) -> None:
    dialog = PreferencesDialog(settings, parent)
    if run_dialog(dialog):
        dialog.apply()
