from dataclasses import replace

import pytest
import soundfile
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QDoubleSpinBox, QSpinBox

from engine.project.project import AudioTrack, Mix
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.train.units.cutting import cut_units
from engine.voices.units.inventory_file import save_units
from gui.roll.grid import bars, snap
from tests.support.editor import SONG, until
from tests.support.gui import RIGHT, answering, click, double_click, drag, push
from tests.support.inventories import utterance
from tests.support.sidebar import choose, unfold
from tests.support.tones import tone


def pick(text):
    """From the menu or list that has just opened."""
    popup = QApplication.activePopupWidget()
    action = next(action for action in popup.actions() if action.text().startswith(text))
    click(popup, popup.actionGeometry(action).center().toTuple())


def typing(kind, value):
    def answer(dialog):
        dialog.findChild(kind).setValue(value)
        push(dialog, "OK")

    return answer


def test_each_track_has_its_own_mix_and_a_slider_drag_is_one_step(desk):
    desk.keys("Ctrl+T")
    first, second = desk.window.sidebar.tracks.cards
    QApplication.processEvents()
    click(second.solo)
    click(first.mute)
    slider = second.pan.slider
    drag(slider, (slider.width() / 2, 8), (slider.width() + 20, 8))
    mixes = [track.mix for track in desk.document.project.tracks]
    assert mixes == [Mix(mute=True), Mix(pan=1, solo=True)]
    desk.keys("Ctrl+Z")
    assert desk.document.track.mix == Mix(solo=True) and second.pan.value() == 0
    click(first.name)
    assert desk.document.current == 0 and desk.roll.hasFocus()


def test_a_project_can_lose_all_its_tracks_and_get_them_back(desk):
    click(desk.roll, desk.on_note(0))
    desk.window.tracks.delete()
    double_click(desk.roll, desk.at(1, 55))
    desk.keys("Del", "Up", "Ctrl+0", "L")
    assert desk.document.project.tracks == ()
    desk.keys("Ctrl+Z", "Ctrl+Z")
    assert desk.document.project is SONG


def test_the_vocoder_and_the_voice_are_chosen_in_the_sidebar(desk):
    sidebar = desk.window.sidebar
    unfold(sidebar.sound).vocoder.setFocus()
    desk.keys("Down")
    assert desk.document.track.sound.vocoder == "world"
    choose(sidebar.singer.voice, "Female singer (NIT)")
    assert desk.document.track.voice == "nit"


def test_use_my_recordings_marks_the_recorded_stretches(desk, choose_path, tmp_path):
    save_units(cut_units([utterance("s a k u")]), choose_path(tmp_path / "mine.units"))
    lane, before = desk.panel.phonemes, desk.panel.phonemes.grab().toImage()
    with answering("Choose a file…"):
        click(unfold(desk.window.sidebar.sound).use_units, (8, 8))
    desk.settle()
    assert desk.document.track.sound.units == str(tmp_path / "mine.units")
    tips = [lane.tip_at(lane.pointer_at(QPointF(desk.x(s), 9))) for s in (0.8, 5.6)]
    assert ["recordings" in tip for tip in tips] == [True, False]
    x, y = round(desk.x(0.8)), lane.height() - 6
    assert lane.grab().toImage().pixel(x, y) != before.pixel(x, y)


def test_backing_audio_at_another_rate_shows_and_drags(desk, tmp_path):
    path = tmp_path / "伴奏.wav"
    soundfile.write(path, tone(220, 2, rate=22_050), 22_050)
    desk.window.open_path(path)
    desk.settle()
    lane = desk.panel.backing
    drag(lane, (desk.x(1), 20), (desk.x(4), 20))
    track = desk.document.project.tracks[1]
    assert track == AudioTrack("伴奏", str(path), pytest.approx(3, abs=0.01))
    image = lane.grab().toImage()
    quiet, loud, after = (image.pixelColor(round(desk.x(s)), 16).value() for s in (2.7, 4.3, 5.3))
    assert loud > quiet + 80 and after == quiet


def test_tempo_and_meter_changes_are_added_edited_and_removed_on_the_ruler(desk):
    ruler = desk.panel.ruler
    click(ruler, (desk.x(2.0), 30), button=RIGHT)
    with answering(typing(QDoubleSpinBox, 139.5)):
        pick("Tempo from here")
    click(ruler, (desk.x(2.3), 30), button=RIGHT)
    with answering(typing(QSpinBox, 3)):
        pick("Time signature")
    with answering(typing(QDoubleSpinBox, 90)):
        double_click(ruler, ruler.labels()[1][0].center().toTuple())
    tempos, meters = (Tempo(0, 90), Tempo(1920, 139.5)), (Meter(0, 4, 4), Meter(1920, 3, 4))
    assert desk.document.project.tempo_map == TempoMap(tempos, meters)
    click(ruler, ruler.labels()[4][0].center().toTuple(), button=RIGHT)
    pick("Remove change")
    assert desk.document.project.tempo_map == TempoMap(tempos[:1], meters)


def test_a_loop_is_dragged_out_on_the_ruler(desk):
    drag(desk.panel.ruler, (desk.x(3.02), 10), (desk.x(1.47), 10))
    drag(desk.panel.ruler, (desk.x(3), 10), (desk.x(4), 10))
    assert desk.document.project.loop_ticks == (1440, 3840)
    assert desk.workspace.transport.looping and desk.window.transport_bar.loop.isChecked()
    desk.keys("L")
    assert not desk.workspace.transport.looping


def test_bars_and_the_grid_start_afresh_at_a_time_signature():
    tempo_map = TempoMap(meters=(Meter(0, 4, 4), Meter(2400, 7, 8)))
    found = [(bar.number, bar.start_tick, bar.end_tick) for bar in bars(tempo_map, 2000, 4100)]
    assert found == [(2, 1920, 2400), (3, 2400, 4080), (4, 4080, 5760)]
    assert [snap(tempo_map, tick, 480) for tick in (-50, 4000, 4400)] == [0, 4080, 4560]


def test_a_missing_voice_is_reported_and_kept(desk, choose_path, tmp_path):
    desk.open(replace(SONG, tracks=(replace(SONG.tracks[0], voice="<b>誰</b>"),)))
    until(desk.window.notices.isVisible)
    assert "“<b>誰</b>” is missing" in desk.window.notices.label.text()
    assert desk.window.sidebar.singer.voice.currentText() == "<b>誰</b> (missing)"
    click(desk.roll, desk.on_note(0))
    path = choose_path(tmp_path / "song.saezuri")
    desk.keys("Up", "Ctrl+S")
    assert "<b>誰</b>" in path.read_text(encoding="utf-8")
    desk.window.sidebar.singer.voice.chosen.emit("pjs")
    until(desk.window.notices.isHidden)


def test_choosing_a_track_brings_its_notes_into_view(desk):
    notes = tuple(replace(note, key=note.key + 12 * (at > 0)) for at, note in enumerate(desk.notes))
    desk.open(replace(SONG, tracks=(*SONG.tracks, replace(SONG.tracks[0], notes=notes))))
    desk.keys("Alt+Down")
    assert desk.notes == notes
    assert all(desk.roll.content_rect().contains(desk.roll.places.rect(note)) for note in notes)


def test_the_vibrato_controls_forget_a_note_that_is_no_longer_selected(desk):
    form = desk.window.sidebar.vibrato

    def shown():
        return form.own_vibrato.isChecked(), [slider.value() for slider in form.sliders.values()]

    at_first = shown()
    click(desk.roll, desk.on_note(0))
    assert shown() != at_first
    desk.keys("Esc")
    assert shown() == at_first
