import ast
import string
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QTranslator

import engine
import gui
from engine.errors import SaezuriError
from engine.messages import Message, about
from gui.i18n import CATALOGUE, set_language, tr, translated

CODED = ("Message", "SaezuriError", "FormatError")


@pytest.fixture
def japanese(qapp):
    set_language("ja")
    yield
    set_language("en")


@cache
def calls(package):
    """Each call in a package, with its place."""
    root = Path(package.__file__).parent
    return [
        (f"{path.relative_to(root.parent)}:{node.lineno}", node)
        for path in sorted(root.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
    ]


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def templates_in_source():
    """Read without lupdate, which passes over some calls, such as one inside an f-string."""
    for _, call in calls(engine) + calls(gui):
        if (
            getattr(call.func, "id", "") in ("tr", *CODED)
            and call.args
            and is_literal(call.args[0])
        ):
            code = call.args[1].value if call.args[1:] and is_literal(call.args[1]) else ""
            yield call.args[0].value, code


@cache
def catalogue():
    """Japanese by template and code; empty where it is unfinished. lupdate files `mido.Message`
    under a context of its own, which is never looked in."""
    entries = {}
    for message in ElementTree.parse(CATALOGUE.with_suffix(".ts")).iterfind("*[name='']/message"):
        translation = message.find("translation")
        text = translation.findtext("numerusform") or translation.text
        key = message.findtext("source"), message.findtext("comment", "")
        entries[key] = "" if translation.get("type") else text
    return entries


def fields(text):
    return {field[1:] for field in string.Formatter().parse(text) if field[1] is not None}


def test_the_catalogue_is_current_and_complete():
    assert set(templates_in_source()) == set(catalogue()), "run scripts/translate"
    assert [key for key, text in catalogue().items() if not text] == []


def test_the_compiled_catalogue_says_what_its_source_does(qapp):
    compiled = QTranslator()
    assert compiled.load(str(CATALOGUE))
    for (template, code), text in catalogue().items():
        assert not text or compiled.translate("", template, code) == text, "run scripts/translate"


def test_translations_keep_their_fields():
    for (template, _), text in catalogue().items():
        assert not text or fields(template) == fields(text), template


def test_language_switches_both_ways(japanese):
    assert tr("Cancel") == "キャンセル"
    set_language("en")
    assert tr("Cancel") == "Cancel"


def test_messages_are_translated_at_every_depth(japanese):
    error = SaezuriError(about("{a}.mid", Message("Permission denied", "no-permission")))
    line = "{a}.mid: アクセスが許可されていません"
    assert translated(error) == tr(str(error)) == line
    assert tr("Autosave failed: {reason}", reason=error).endswith(line)


@pytest.mark.parametrize("name", ["Cancel", "{name}", "{", "%n %1"])
def test_a_users_text_is_neither_looked_up_nor_filled_in(japanese, name):
    assert translated(name) == translated(SaezuriError(name)) == name
    assert translated(about(name, name)) == f"{name}: {name}"
    assert name in tr("Import {name}", name=name)
