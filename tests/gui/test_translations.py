import ast
import string
from pathlib import Path

import engine.scores
import gui
from gui.i18n import japanese_catalogue, japanese_remarks, set_language, tr, translate_remark


def source_strings():
    for path in Path(gui.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                text = node.args[0]
                assert isinstance(text, ast.Constant), f"{path}:{node.lineno}: not a literal"
                yield text.value


def fields(text):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name}


def test_every_string_has_japanese_and_none_is_left_over():
    used, catalogue = set(source_strings()), set(japanese_catalogue())
    assert sorted(used - catalogue) == []
    assert sorted(catalogue - used) == []


def test_translations_keep_their_fields():
    for english, japanese in japanese_catalogue().items():
        assert fields(english) == fields(japanese), english


def test_language_switches_both_ways(qapp):
    set_language("ja")
    japanese = tr("Cancel")
    set_language("en")
    assert (japanese, tr("Cancel")) == ("キャンセル", "Cancel")


def test_remarks_are_translated_around_their_names_and_counts(qapp):
    line = "A: B: lyrics that cannot be read (“{x}”), sung as “la”: 3"
    assert translate_remark(line) == line
    set_language("ja")
    translated = [translate_remark(line), translate_remark("something new")]
    set_language("en")
    assert translated == ["A: B: 読めないため「ら」で歌う歌詞（“{x}”）: 3", "something new"]


def test_every_translated_remark_is_one_that_the_engine_makes():
    folder = Path(engine.scores.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.py"))
    for english, japanese in japanese_remarks().items():
        assert all(part in source for part in english.split("{}")), english
        assert english.count("{}") == japanese.count("{}"), english
