"""English in the source, Japanese from resources/translations/AREA.ja.json."""

import json
import re

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

import resources

_FOLDER = resources.FOLDER / "translations"
_catalogue: dict[str, str] = {}
_qt_translators: list[QTranslator] = []


def japanese_catalogue() -> dict[str, str]:
    catalogue: dict[str, str] = {}
    for path in sorted(_FOLDER.glob("*.ja.json")):
        catalogue |= json.loads(path.read_text(encoding="utf-8"))
    return catalogue


def system_language() -> str:
    preferred = QLocale.system().uiLanguages()
    return "ja" if preferred and preferred[0].startswith("ja") else "en"


def set_language(language: str) -> None:
    """`en`, `ja` or `system`. Widgets that already exist keep their text."""
    _catalogue.clear()
    while _qt_translators:
        QCoreApplication.removeTranslator(_qt_translators.pop())
    if (system_language() if language == "system" else language) != "ja":
        return
    _catalogue.update(japanese_catalogue())
    translator = QTranslator()  # for Qt's own buttons and file dialogs
    if translator.load("qtbase_ja", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(translator)
        _qt_translators.append(translator)


def tr(text: str, /, **values: object) -> str:
    """`text` in the user's language, with its `{fields}` filled in. Pass a literal: a test
    looks for every one in the catalogue."""
    translated = _catalogue.get(text, text)
    return translated.format(**values) if values else translated


def japanese_remarks() -> dict[str, str]:
    """The lines of the engine's import and export reports, with {} for what varies."""
    return json.loads((_FOLDER / "remarks-ja.json").read_text(encoding="utf-8"))


def translate_remark(line: str) -> str:
    """A track's name before the remark and a count after it stay. So does an unknown remark."""
    for english, japanese in japanese_remarks().items() if _catalogue else ():
        pattern = "(.+?)".join(map(re.escape, english.split("{}")))
        if found := re.fullmatch(rf"(.*: |){pattern}(: \d+|)", line):
            before, *values, after = found.groups()
            return before + japanese.format(*values) + after
    return line
