import json
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from engine.constants import SAMPLE_RATE
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.storage.dictionary_file import add_word, load_dictionary
from engine.storage.preset_file import load_presets
from engine.storage.voicevox_dictionary import read_any_dictionary
from gui.speech.accent_strip import KANA_TOP
from tests.support.editor import until
from tests.support.gui import RIGHT, answering, click, drag

TEXTS = ["辛い、寒くて暗い冬の朝です。", "雨です。"]


@pytest.fixture
def panel(desk):
    desk.open(Project(tracks=(SpeechTrack(sentences=tuple(read_sentences("".join(TEXTS)))),)))
    panel = desk.window.editors.speech()
    until(lambda: panel.view.pitch.shown_phrases())
    panel.script.list.setFocus()
    return panel


def each(desk, field):
    return [getattr(sentence, field) for sentence in desk.document.track.sentences]


def kana(sentence):
    return "".join(mora.kana for mora in sentence.morae)


def trigger(actions, text):
    next(action for action in actions if action.text() == text).trigger()


def test_sentences_are_inserted_anywhere_a_step_each(desk, panel, monkeypatch):
    def enter(text):
        QApplication.focusWidget().setText(text)
        desk.keys("Return")

    monkeypatch.setattr(panel.surface, "play", lambda last: None)
    desk.keys("Shift+Return")
    enter("あ。")
    enter("い。")
    desk.keys("Esc", "Ctrl+Shift+Return")
    enter("う。")
    assert each(desk, "text") == [TEXTS[0], "あ。", "う。", "い。", TEXTS[1]]
    desk.keys(*["Ctrl+Z"] * 3, "Esc")
    assert not desk.document.modified
    click(panel.script.entry)
    QApplication.clipboard().setText("mei,え\r\npjs,お")
    desk.keys("Ctrl+V", "Return")
    assert each(desk, "text") == [*TEXTS, "え", "お"]


def test_the_volume_slider_quietens_its_sentence_alone(desk, panel):
    before, end = desk.audio(), round(SAMPLE_RATE * panel.surface.span_s(1)[0])
    slider = panel.script.settings.sliders["volume_db"].slider
    slider.setValue(slider.minimum())
    after = desk.audio()
    assert after[:end].std() / before[:end].std() == pytest.approx(10 ** (-24 / 20), rel=0.05)
    assert (after[end + SAMPLE_RATE // 5 :] == before[end + SAMPLE_RATE // 5 :]).all()


def test_a_pause_is_dragged_and_given_back(desk, panel):
    def pause():
        desk.settle()
        phonemes = panel.surface.state(0).rendered.performance.phonemes
        found = next(phoneme for phoneme in phonemes if phoneme.name == "pau")
        return found.end_s - found.start_s, panel.view.axis.x(found.end_s)

    own_s, x = pause()
    drag(panel.view.lengths, (x, 14), (x + 0.5 * panel.view.axis.px_per_s, 14))
    assert pause()[0] == pytest.approx(own_s + 0.5, abs=0.02)
    axis, end_s = panel.view.axis, panel.surface.state(0).placement.end_s
    assert axis.end_s == pytest.approx(end_s - 0.3, abs=0.05)
    click(panel.view.lengths, (pause()[1], 14), RIGHT)
    assert pause()[0] == pytest.approx(own_s)


def test_other_readings_are_offered_at_the_word_and_in_the_sentence_s_menu(desk, panel):
    strip, before = panel.view.accents.strip, panel.surface.sentence
    other = "カライ" if kana(before).startswith("ツライ") else "ツライ"
    point = QPoint(round(strip.cells[1].centre), KANA_TOP)
    QApplication.sendEvent(strip, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))
    menu = QApplication.activePopupWidget()
    menu.hide()
    trigger(menu.actions(), f"辛い → {other}")
    assert kana(panel.surface.sentence) == other + kana(before)[3:]
    panel.script.readings.aboutToShow.emit()
    assert panel.script.readings.actions()[0].text() == f"辛い（{other}）"
    desk.document.undo()
    assert panel.surface.sentence == before


def test_a_preset_is_saved_applied_by_key_and_named_in_a_script(desk, panel):
    def name(dialog):
        dialog.findChild(QLineEdit).setText("A&B")
        dialog.accept()

    def cast(dialog):
        assert list(dialog.choices) == ["太郎", "花子"]
        dialog.choices["太郎"].setCurrentText("pjs")
        dialog.accept()

    panel.surface.change("", lambda old: replace(old, voice="mei", speed=1.5))
    with answering(name):
        trigger(panel.script.presets.actions(), "Save as preset…")
    assert [preset.name for preset in load_presets()] == ["A&B"]
    desk.keys("Down")
    assert panel.script.presets.button.text() == "Presets"
    desk.keys("Ctrl+1")
    assert (each(desk, "speed"), panel.script.presets.button.text()) == ([1.5, 1.5], "A&&B")
    assert panel.script.list.rows.index(1, 2).data() == "A&B"
    QApplication.clipboard().setText("太郎,朝\na&b,昼\n花子,夜")
    with answering(cast):
        desk.keys("Ctrl+V")
    assert each(desk, "text")[2:] == ["朝", "昼", "花子,夜"]
    assert each(desk, "voice")[2:] == ["pjs", "mei", "mei"]
    desk.keys("Ctrl+Z")
    assert each(desk, "text") == TEXTS


def test_a_dictionary_is_merged_only_as_agreed_and_exported(desk, panel, choose_path, tmp_path):
    def readings_after(answer):
        with answering(answer):
            trigger(panel.file_actions(), "Import dictionary…")
        return [word.reading for word in load_dictionary()]

    add_word("朝", "チョー")
    words = {
        surface: {"surface": surface, "pronunciation": reading, "accent_type": 1}
        for surface, reading in (("朝", "アシタ"), ("雨", "レイン"))
    }
    (tmp_path / "in.json").write_text(json.dumps(words))
    choose_path(tmp_path / "in.json")
    assert readings_after("Cancel") == ["チョー"]
    assert readings_after("Import, keeping mine") == ["チョー", "レイン"]
    assert kana(desk.document.track.sentences[1]) == "レインデス"
    assert readings_after("Import, replacing mine") == ["アシタ", "レイン"]
    choose_path(tmp_path / "out.json")
    with answering("VOICEVOX"):
        trigger(panel.file_actions(), "Export dictionary…")
    assert read_any_dictionary(tmp_path / "out.json") == load_dictionary()
