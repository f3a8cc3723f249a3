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
COLLECTED = ("tr", *CODED)
BUGS = ("AssertionError", "AttributeError", "IndexError", "NotImplementedError", "TypeError")
"""Errors that speak to a programmer."""


@cache
def nodes(package):
    """Each node of a package's syntax trees, with its file."""
    root = Path(package.__file__).parent
    return [
        (path.relative_to(root.parent), node)
        for path in sorted(root.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    ]


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def templates_in_source():
    """Read without lupdate, which passes over some calls, such as one inside an f-string."""
    for _, node in nodes(engine) + nodes(gui):
        match node:
            case ast.Call(ast.Name("QT_TRANSLATE_NOOP"), [context, text]):
                yield context.value, text.value, ""
            case ast.Call(ast.Name(name), [text, *rest]) if name in COLLECTED and is_literal(text):
                yield "", text.value, rest[0].value if rest and is_literal(rest[0]) else ""


@cache
def catalogue():
    """Japanese by context, template and code; empty where it is unfinished."""
    entries = {}
    for context in ElementTree.parse(CATALOGUE.with_suffix(".ts")).iter("context"):
        name = context.findtext("name")
        for message in () if name.startswith("mido") else context.iter("message"):  # not ours
            translation = message.find("translation")
            text = translation.findtext("numerusform") or translation.text
            key = name, message.findtext("source"), message.findtext("comment", "")
            entries[key] = "" if translation.get("type") else text
    return entries


def is_bare_text(node):
    """Whether it is a string that is made on the spot, and so is not a `Message`."""
    match node:
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            return is_bare_text(left) or is_bare_text(right)
        case ast.BoolOp(_, values):
            return any(map(is_bare_text, values))
        case ast.Call(ast.Attribute(value, "format" | "join")):
            return is_bare_text(value)
    return isinstance(node, ast.JoinedStr) or (is_literal(node) and bool(node.value))


def lacks_a_code(node):
    match node:
        case ast.Call(ast.Name(name), [text, code, *_]) if name in CODED:
            return is_bare_text(text) and not (is_literal(text) and is_literal(code))
        case ast.Call(ast.Name("Message"), [text]):  # a word that is only ever a value
            return is_bare_text(text) and not is_literal(text)
        case ast.Call(ast.Name(name), [text]) if name in CODED:
            return is_bare_text(text)
        case ast.Call(ast.Name(name) | ast.Attribute(_, name), [text, *_]):
            return name.lstrip("_") in ("warn", "progress") and is_bare_text(text)
        case ast.Raise(ast.Call(ast.Name(name), arguments)) if name not in CODED + BUGS:
            return any(map(is_bare_text, arguments))
    return False


def fields(text):
    return {field[1:] for field in string.Formatter().parse(text) if field[1] is not None}


def test_the_catalogue_is_current_and_complete():
    assert set(templates_in_source()) == set(catalogue()), "run scripts/translate"
    assert [key for key, text in catalogue().items() if not text] == []


def test_the_compiled_catalogue_says_what_its_source_does(qapp):
    compiled = QTranslator()
    assert compiled.load(str(CATALOGUE))
    for key, text in catalogue().items():
        assert not text or compiled.translate(*key) == text, "run scripts/translate"


def test_translations_keep_their_fields():
    for (_, template, _), text in catalogue().items():
        assert not text or fields(template) == fields(text), template


def test_whatever_the_engine_raises_or_reports_has_a_code():
    assert [f"{path}:{node.lineno}" for path, node in nodes(engine) if lacks_a_code(node)] == []


@pytest.mark.parametrize(
    "line",
    [
        'raise SaezuriError("no such voice")',
        'raise FormatError(f"{name}: damaged", "damaged")',
        'raise ValueError("too " + size)',
        'self._warn("left out" if gone else kept)',
        'warn(Message(f"{count} notes"))',
        'progress("Reading", 0, 1)',
    ],
)
def test_a_line_without_a_code_is_noticed(line):
    assert any(map(lacks_a_code, ast.walk(ast.parse(line))))


def test_the_editor_never_makes_up_a_template():
    for path, node in nodes(gui):
        match node:
            case ast.Call(ast.Name("tr"), [text]) if not is_literal(text):
                assert not is_bare_text(text), f"{path}:{node.lineno}"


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
