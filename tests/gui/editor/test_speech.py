from dataclasses import replace

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from engine.constants import SAMPLE_RATE
from engine.japanese.text.morae import phrase_reading
from engine.japanese.text.reading import read_sentences
from engine.project.project import AudioTrack, Project, SpeechTrack
from engine.storage.dictionary_file import load_dictionary
from engine.storage.label_files import read_labels
from gui.speech.accent_strip import HIGH_Y, KANA_TOP
from tests.support.editor import SONG, cents_between, until
from tests.support.gui import RIGHT, answering, click, double_click, drag, push
from tests.support.tones import median_pitch_hz, tone

TEXT = "青い海の見える丘に登ります。雨が降ります。"


@pytest.fixture
def panel(desk):
    desk.open(Project(tracks=(SpeechTrack(sentences=tuple(read_sentences(TEXT))),)))
    panel = desk.window.editors.speech()
    until(lambda: panel.view.pitch.shown_phrases())
    return panel


def texts(desk):
    return [sentence.text for sentence in desk.document.track.sentences]


def readings(sentence):
    return [phrase_reading(phrase) for phrase in sentence.phrases]


def performance(desk, panel):
    desk.settle()
    return panel.surface.state(panel.surface.index).rendered.performance


def click_row(panel, row, how=click):
    sentences = panel.script.list
    how(sentences.viewport(), sentences.visualRect(sentences.rows.index(row, 1)).center().toTuple())


def test_typed_text_becomes_sentences_and_is_heard(loopback, desk):
    desk.open(Project())
    desk.keys("Ctrl+Shift+T")
    entry = desk.window.editors.speech().script.entry
    until(entry.hasFocus)
    QApplication.sendEvent(entry, QInputMethodEvent("あめ", []))
    desk.keys("Return")
    assert texts(desk) == []
    entry.clear()
    QApplication.sendEvent(entry, QInputMethodEvent("", []))
    until(lambda: not entry.converting)
    entry.setText("あいうえお。おはよう。")
    with loopback.capture() as capture:
        desk.keys("Return")
        until(lambda: not desk.workspace.transport.playing and capture.sound_s() > 1)
        assert median_pitch_hz(capture.sound()) == pytest.approx(
            median_pitch_hz(desk.audio()), rel=0.1
        )
    assert texts(desk) == ["あいうえお。", "おはよう。"]
    assert desk.document.selection == {0}


def test_a_sentence_is_played_without_the_other_tracks(loopback, desk, tmp_path):
    soundfile.write(tmp_path / "band.wav", tone(3000, 8), SAMPLE_RATE)
    speech = SpeechTrack(sentences=tuple(read_sentences("あいうえお。")))
    desk.open(Project(tracks=(speech, AudioTrack("Band", str(tmp_path / "band.wav")))))

    def share_of_band(key):
        with loopback.capture() as capture:
            desk.keys(key)
            until(lambda: capture.sound_s() > 0.4)
            desk.keys("Shift+Space")
            heard = capture.sound()
        power = np.abs(np.fft.rfft(heard)) ** 2
        in_band = np.abs(np.fft.rfftfreq(len(heard), 1 / SAMPLE_RATE) - 3000) < 20
        return power[in_band].sum() / power.sum()

    assert share_of_band("Ctrl+Return") < 0.01
    assert share_of_band("Space") > 0.1


def test_clicks_set_the_accent_and_split_and_join_phrases(desk, panel):
    click_row(panel, 1)
    strip, kana_y = panel.view.accents.strip, KANA_TOP + 18
    assert readings(panel.surface.sentence)[0] == "ア'メガ"
    rain = desk.audio()
    click(strip, (strip.cells[0].centre, HIGH_Y))
    assert readings(panel.surface.sentence)[0] == "アメガ"
    origin_s, ga = panel.surface.state(1).placement.origin_s, performance(desk, panel).anchors[2]
    assert cents_between(rain, desk.audio(), origin_s + ga.end_s - 0.05, origin_s + ga.end_s) > 50
    click(strip, (strip.cells[1].centre, kana_y))
    click(strip, (strip.cells[2].left, kana_y))
    assert readings(panel.surface.sentence)[:2] == ["アメ'", "ガ"]
    click(strip, (strip.cells[1].right + 9, kana_y))
    assert readings(panel.surface.sentence)[0] == "アメ'ガ"
    desk.keys(*["Ctrl+Z"] * 4)
    assert not desk.document.modified


def test_the_menu_of_a_mora_retypes_its_phrase(desk, panel):
    def retype(text):
        return lambda dialog: (dialog.findChild(QLineEdit).setText(text), dialog.accept())

    strip = panel.view.accents.strip
    point = QPoint(round(strip.cells[0].centre), KANA_TOP)
    QApplication.sendEvent(strip, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))
    menu = QApplication.activePopupWidget()
    menu.hide()
    with answering(retype("赤い"), "OK", retype("あか'い")):
        menu.actions()[0].trigger()
    assert readings(panel.surface.sentence)[0] == "アカ'イ"


def test_a_phoneme_is_dragged_longer_and_given_back(desk, panel):
    def end_x():
        return panel.view.axis.x(performance(desk, panel).phonemes[2].end_s), 14

    def lengths_s():
        return [each.end_s - each.start_s for each in performance(desk, panel).phonemes]

    before, (x, y) = lengths_s(), end_x()
    drag(panel.view.lengths, (x, y), (x + 0.2 * panel.view.axis.px_per_s, y))
    assert lengths_s() == pytest.approx([*before[:2], before[2] + 0.2, *before[3:]], abs=0.011)
    click(panel.view.lengths, end_x(), RIGHT)
    assert lengths_s() == pytest.approx(before)


def test_a_pitch_drag_sounds_and_survives_correcting_another_word(desk, panel):
    view, before = panel.view, desk.audio()
    time_s = performance(desk, panel).anchors[1].time_s(0.5)
    x, y = view.axis.x(time_s), view.pitch.height() / 2
    drag(view.pitch, (x, y), (x, y - 2 * view.pitch_axis.key_px))
    assert cents_between(before, desk.audio(), time_s - 0.01, time_s + 0.01) == pytest.approx(
        200, abs=30
    )
    edits = panel.surface.sentence.morae[1].edits
    click_row(panel, 0, double_click)
    QApplication.focusWidget().setText("さて。青い海の見える山に登ります。")
    desk.keys("Return")
    until(lambda: len(texts(desk)) == 3)
    assert "ヤマ" in "".join(readings(panel.surface.sentence))
    assert panel.surface.sentence.morae[1].edits == edits


def test_settings_order_and_deletion_follow_the_selection(desk, panel):
    first, second = desk.document.track.sentences
    click_row(panel, 1)
    assert desk.workspace.transport.position_s == panel.surface.span_s(1)[0]
    length_s = performance(desk, panel).anchors[-1].end_s
    slider = panel.script.settings.sliders["speed"].slider
    slider.setValue(slider.maximum())
    assert performance(desk, panel).anchors[-1].end_s == pytest.approx(length_s / 2, rel=0.1)
    desk.keys("Ctrl+Up")
    assert desk.document.track.sentences == (replace(second, speed=2.0), first)
    desk.keys("Ctrl+C", "Del")
    assert desk.document.track.sentences == (first,)
    desk.keys("Ctrl+V")
    assert desk.document.track.sentences == (first, second)


def test_a_dictionary_word_changes_the_sentences_that_hold_it(desk, panel):
    def add_word(dialog):
        dialog.surface.setText("丘")
        dialog.surface.editingFinished.emit()
        assert dialog.reading.text() == "オカ"
        dialog.reading.selectAll()
        dialog.reading.insert("やま")
        click(dialog.strip, (dialog.strip.cells[0].centre, HIGH_Y))
        push(dialog, "Save word")
        push(dialog, "Close")

    other = desk.document.track.sentences[1]
    with answering(add_word):
        panel.dictionary_action.trigger()
    assert [(w.surface, w.reading, w.accent) for w in load_dictionary()] == [("丘", "ヤマ", 1)]
    assert "ヤ'マニ" in readings(panel.surface.sentence)
    assert desk.document.track.sentences[1] is other


def test_a_text_file_becomes_a_track_in_one_step(desk, tmp_path):
    path = tmp_path / "台本.txt"
    path.write_bytes("一行目です\r\n\r\n二行目です。\r\n".encode("cp932"))
    desk.window.open_path(path)
    assert texts(desk) == ["一行目です", "二行目です。"]
    desk.keys("Ctrl+Z")
    path.write_text("★☆", encoding="utf-8")
    messages = []
    with answering(lambda box: (messages.append(box.text()), box.accept())):
        desk.window.open_path(path)
    assert "台本.txt: nothing to say" in messages[0]
    assert desk.document.project == SONG


def test_exports_come_with_labels_that_match(panel, choose_path, tmp_path):
    *_, whole, each = panel.file_actions()
    choose_path(tmp_path / "all.wav")
    whole.trigger()
    choose_path(tmp_path)
    each.trigger()
    sounds = sorted(tmp_path.glob("*.wav"))
    assert [path.name[:3] for path in sounds] == ["001", "002", "all"]
    for path in sounds:
        end_s = read_labels(path.with_suffix(".lab"))[-1].end_s
        assert soundfile.info(path).duration == pytest.approx(end_s, abs=0.01)


def test_clicking_another_row_commits_the_text_and_bad_text_changes_nothing(desk, panel):
    click_row(panel, 0, double_click)
    QApplication.focusWidget().setText("晴れです。")
    click_row(panel, 1)
    assert texts(desk) == ["晴れです。", "雨が降ります。"]
    assert desk.document.selection == {1}
    desk.keys("F2")
    QApplication.focusWidget().setText("★")
    messages = []
    with answering(lambda box: (messages.append(box.text()), box.accept())):
        desk.keys("Return")
        until(lambda: messages)
    assert "nothing to say" in messages[0]
    assert texts(desk) == ["晴れです。", "雨が降ります。"]


def test_text_that_cannot_be_read_is_named_when_added_or_changed(desk, panel):
    notices = desk.window.notices
    panel.script.commands.add_text("返事はДаでした。")
    assert notices.isVisible() and "“Да”" in notices.label.text()
    panel.script.commands.set_text(0, "青い🐟です。")
    assert "“🐟”" in notices.label.text() and "Да" not in notices.label.text()
    panel.script.commands.set_text(0, "青い魚です。")
    until(lambda: not notices.isVisible())
