"""Bringing words in from another dictionary, and writing the user's out."""

from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.japanese.text.dictionary import Dictionary, fold, merged
from engine.storage.dictionary_file import load_dictionary, save_dictionary, write_dictionary
from engine.storage.voicevox_dictionary import read_any_dictionary, write_voicevox_dictionary
from gui.dialogs import (
    ask,
    choose_file,
    choose_save_path,
    file_filter,
    run_with_progress,
    show_error,
    show_message,
)
from gui.i18n import tr, translated
from gui.settings import Settings

_MOST_NAMED = 5


def _agreed(parent: QWidget, mine: Dictionary, words: Dictionary, faults: list[str]) -> Dictionary:
    """Those of `words` that the user wants."""
    known = {fold(word.surface): (word.reading, word.accent) for word in mine}
    new = tuple(word for word in words if fold(word.surface) not in known)
    changed = tuple(
        w for w in words if known.get(fold(w.surface)) not in (None, (w.reading, w.accent))
    )
    lines = [tr("New words: {count}", count=len(new))]
    if changed:
        names = "、".join(word.surface[:12] for word in changed[:_MOST_NAMED])
        names += "…" * (len(changed) > _MOST_NAMED)
        lines += [
            tr("Words that differ from yours: {count} ({names})", count=len(changed), names=names)
        ]
    if faults:
        lines += ["", tr("Words that cannot be used: {count}", count=len(faults))]
        lines += [translated(fault) for fault in faults[:_MOST_NAMED]]
    if not new and not changed:
        show_message(parent, tr("There is nothing to import."), "\n".join(lines))
        return ()
    answers = (
        [tr("Import, keeping mine"), tr("Import, replacing mine")] if changed else [tr("Import")]
    )
    answer = ask(parent, "\n".join(lines), answers)
    return () if answer is None else new + changed * answer


def import_dictionary(parent: QWidget, settings: Settings) -> tuple[Dictionary, Dictionary] | None:
    """Asks before it saves. Gives the dictionary as it was and as it is, if that changed."""
    kinds = file_filter(tr("Saezuri and VOICEVOX dictionaries"), (".json",))
    path = choose_file(parent, settings, tr("Import dictionary"), kinds)
    if path is None:
        return None
    faults: list[str] = []
    try:
        words = run_with_progress(
            parent, tr("Import dictionary"), lambda _: read_any_dictionary(path, faults.append)
        )
        if wanted := _agreed(parent, load_dictionary(), words, faults):
            before = load_dictionary()
            save_dictionary(after := merged(before, wanted))
            return before, after
    except Cancelled:
        pass
    except SaezuriError as error:
        show_error(parent, tr("The dictionary was not imported."), str(error))
    return None


def export_dictionary(parent: QWidget, settings: Settings) -> None:
    kind = ask(parent, tr("Which program is the dictionary for?"), ["Saezuri", "VOICEVOX"])
    if kind is None:
        return
    stem, write = (("dictionary", write_dictionary), ("user_dict", write_voicevox_dictionary))[kind]
    if path := choose_save_path(parent, settings, tr("Export dictionary"), stem, ".json"):
        try:
            write(load_dictionary(), path)
        except SaezuriError as error:
            show_error(parent, tr("The dictionary was not exported."), str(error))
