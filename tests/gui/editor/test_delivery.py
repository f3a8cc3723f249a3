from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from engine.project.notes import USUAL_DELIVERY, Delivery
from gui.typed_values import read_value
from tests.support.editor import SONG, until
from tests.support.gui import CTRL, answering, click, double_click
from tests.support.sidebar import choose, settle_layout, type_value, unfold


@pytest.fixture
def played(desk, monkeypatch):
    """Each stretch that is played, and whether it had been rendered by then."""
    transport, played = desk.workspace.transport, []

    def play_alone(*stretch):
        played.append((stretch, all(state.rendered for state in transport.phrases(*stretch))))

    monkeypatch.setattr(transport, "play_alone", play_alone)
    return played


def test_a_manner_is_chosen_or_borrowed_and_breaths_are_switched(desk):
    sidebar = desk.window.sidebar
    click(unfold(sidebar.expression).breaths, (8, 8))
    choose(sidebar.singer.manner, "Like Female singer (NIT)")
    track = desk.document.track
    assert (track.manner, track.manner_of, track.breaths) == ("natural", "nit", False)
    choose(sidebar.singer.manner, "Plain")
    assert (desk.document.track.manner, desk.document.track.manner_of) == ("plain", None)
    assert not sidebar.expression.breaths.isEnabled()
    desk.keys("Ctrl+Z")
    assert sidebar.singer.manner.currentText() == "Like Female singer (NIT)"


def test_only_singers_with_gestures_of_their_own_lend_a_manner(desk):
    manner = desk.window.sidebar.singer.manner
    manner.showPopup()
    manner.hidePopup()
    offered = [manner.itemText(row) for row in range(manner.count())]
    assert [text for text in offered if text.startswith("Like")] == ["Like Female singer (NIT)"]


def test_the_selected_notes_get_a_delivery_that_is_heard(desk):
    before = desk.pitch(0.53)
    click(desk.roll, desk.on_note(0))
    click(desk.roll, desk.on_note(3), modifiers=CTRL)
    form = unfold(desk.window.sidebar.delivery)
    type_value(form.sliders["scoop"], "250")
    click(form.breath, (8, 8))
    asked = Delivery(scoop=2.5, breath=False)
    assert [note.delivery == asked for note in desk.notes] == [True, False, False, True, False]
    assert desk.pitch(0.53) < before - 0.3
    desk.window.sidebar.takes.actions[1].trigger()
    assert desk.notes == SONG.tracks[0].notes


def test_a_vibrato_fade_is_set_and_given_back_to_the_voice(desk):
    click(desk.roll, desk.on_note(2))
    slider = desk.window.sidebar.vibrato.sliders["fade_out_s"]
    type_value(slider, "0.4")
    assert (desk.notes[2].vibrato.fade_in_s, desk.notes[2].vibrato.fade_out_s) == (None, 0.4)
    double_click(slider.slider, (20, 8))
    assert desk.notes[2].vibrato.fade_out_s is None and slider.readout.text() == "Auto"


def test_singing_it_again_is_one_step_that_plays_once_it_is_rendered(desk, played):
    def phrases():
        return [state.placement.phrase for state in desk.workspace.transport.phrases()]

    first, last = phrases()
    click(desk.roll, desk.on_note(2))
    desk.keys("G")
    until(lambda: played)
    assert played == [((0, pytest.approx(1.2), pytest.approx(3.3)), True)]
    assert [note.delivery.variation for note in desk.notes] == [0, 0, 1, 0, 0]
    assert phrases()[0] != first and phrases()[1] == last
    desk.keys("Ctrl+Z")
    assert desk.document.project is SONG


def test_the_plain_manner_offers_to_switch_before_singing_again(desk, played):
    plain = replace(SONG, tracks=(replace(SONG.tracks[0], manner="plain"),))
    desk.open(plain)
    click(desk.roll, desk.on_note(0))
    with answering("Cancel"):
        desk.keys("G")
    assert desk.document.project is plain
    with answering("Sing naturally"):
        desk.keys("G")
    assert desk.document.track.manner == "natural" and desk.notes[0].delivery != USUAL_DELIVERY
    desk.keys("Ctrl+Z")
    assert desk.document.project is plain


def test_a_slider_takes_a_typed_value_in_a_step_of_its_own(desk):
    click(desk.roll, desk.on_note(0))
    card = desk.window.sidebar.tracks.cards[0]
    for text, last, volume_db in (
        ("-3.5", "Return", -3.5),
        ("7", "Esc", -3.5),
        ("loud", "Return", -3.5),
        ("999", "Return", 12),
    ):
        type_value(card.volume, text, last)
        assert desk.document.track.mix.volume_db == volume_db
        assert desk.roll.hasFocus() and desk.document.selection == {0}
    desk.keys("Ctrl+Z")
    assert card.volume.readout.text() == "-3.5 dB"
    card.pan.slider.setFocus()
    desk.keys("Return", "L", "3", "2", "Return")
    assert desk.document.track.mix.pan == -0.32 and not desk.workspace.transport.looping


@pytest.mark.parametrize(
    ("text", "form", "value"),
    [
        ("１０３％", "{:.0%}", 1.03),
        ("ー0,5", "{:+.1f}", -0.5),
        ("×.8", "×{:.2f}", 0.8),
        ("nan", "{}", None),
    ],
)
def test_typed_text_is_read_in_the_readouts_units(text, form, value):
    assert read_value(text, form.format, 1.5, 1) == pytest.approx(value)


def test_the_sidebar_scrolls_only_when_it_is_unfolded_past_a_small_screen(desk):
    desk.window.resize(1366, 700)
    sidebar = desk.window.sidebar
    click(desk.roll, desk.on_note(0))
    settle_layout()
    assert sidebar.settings.verticalScrollBar().maximum() == 0
    for form in (sidebar.delivery, sidebar.sound, sidebar.timbre, sidebar.expression):
        unfold(form)
    QApplication.processEvents()
    assert sidebar.settings.verticalScrollBar().maximum() > 0 and desk.window.height() == 700
    assert sidebar.settings.widget().width() == sidebar.settings.viewport().width()
