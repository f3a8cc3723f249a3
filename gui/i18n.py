"""English in the source, Japanese from the catalogue that scripts/translate compiles."""

from PySide6.QtCore import QT_TRANSLATE_NOOP, QCoreApplication, QLibraryInfo, QLocale, QTranslator

import resources
from engine.messages import Message

CATALOGUE = resources.FOLDER / "translations" / "saezuri_ja.qm"
_installed: list[QTranslator] = []

# Qt's own Japanese catalogue lags behind its file dialog. Ours supplies what it lacks.
QT_TRANSLATE_NOOP("QFileDialog", "&Look in:")
QT_TRANSLATE_NOOP("QFileDialog", "Files of &type:")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "Alias")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "Drive")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "File")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "File Folder")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "Folder")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "Shortcut")
QT_TRANSLATE_NOOP("QAbstractFileIconProvider", "Unknown")


def system_language() -> str:
    preferred = QLocale.system().uiLanguages()
    return "ja" if preferred and preferred[0].startswith("ja") else "en"


def set_language(language: str) -> None:
    """`en`, `ja` or `system`. Widgets that already exist keep their text."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    japanese = (system_language() if language == "system" else language) == "ja"
    # The file dialog takes the names of file types from the locale.
    QLocale.setDefault(QLocale("ja_JP") if japanese else QLocale.system())
    if not japanese:
        return
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for path in (f"{qt_folder}/qtbase_ja.qm", str(CATALOGUE)):
        translator = QTranslator()
        if translator.load(path):
            QCoreApplication.installTranslator(translator)
            _installed.append(translator)


def tr(text: str, /, **values: object) -> str:
    """The editor's own `text` in the user's language, with its `{fields}` filled in.

    Pass a literal, for lupdate to collect, or a `Message`. Values go through `translated`.
    """
    if isinstance(text, Message):
        return translated(text)
    template = QCoreApplication.translate("", text)
    return _fill(template, values) if values else template


def translated(said: object) -> str:
    """An engine's message or error in the user's language. Any other text, which may be a user's
    own, comes back as it is."""
    line = str(said)
    if not isinstance(line, Message):
        return line
    return _fill(QCoreApplication.translate("", line.template, line.code), line.values)


def _fill(template: str, values: dict[str, object]) -> str:
    shown = {k: translated(v) if isinstance(v, str | Exception) else v for k, v in values.items()}
    return template.format(**shown)
