from dataclasses import replace

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QComboBox, QSpinBox

from engine.japanese.sung_notes import note_problems
from engine.project.notes import Delivery, Note
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack
from engine.project.segments import Shape
from gui.roll.note_edits import find_lyrics, merge_notes, replaced_lyrics
from gui.theme import colours
from gui.timeline.pitch_points import outlines
from tests.support.editor import SONG, until
from tests.support.gui import ALT, CTRL, answering, click, drag, keys, push
from tests.support.melodies import spoken, tuned


def spans(desk):
    return [(note.start_tick, note.end_tick) for note in desk.notes]


def open_notes(desk, *notes):
    desk.open(Project(tracks=(SingingTrack(notes=notes),)))


def choose(desk, text):
    next(a for a in desk.window.findChildren(QAction) if a.text() == text).trigger()


def undoes_to(desk, project):
    desk.keys("Ctrl+Z")
    return desk.document.project is project


def test_quantise_legato_and_fix_overlaps_are_one_step_each(desk):
    open_notes(desk, Note(470, 300, 55), Note(985, 900, 57), Note(1420, 480, 59))
    loose = desk.document.project
    for pressed, expected in (
        (["Shift+Q"], [(480, 720), (960, 1440), (1440, 1920)]),
        (["Shift+O"], [(470, 770), (985, 1420), (1420, 1900)]),
        (["Ctrl+A", "Shift+L"], [(470, 985), (985, 1885), (1420, 1900)]),
    ):
        desk.keys(*pressed)
        assert spans(desk) == expected
        assert undoes_to(desk, loose)


def test_merging_keeps_the_drawn_pitch_and_the_words(desk):
    desk.keys("W")
    drag(desk.roll, desk.at(0.6, 54), desk.at(2.8, 62))
    times_s = (0.7, 1.0, 1.25, 1.5, 2.5)
    before = [desk.pitch(time_s) for time_s in times_s]
    desk.document.select([0, 1, 2, 4])
    desk.keys("Ctrl+J")
    assert (desk.lyrics, desk.document.selection) == (["さくら", "は", "な"], {0, 2})
    assert [desk.pitch(time_s) for time_s in times_s] == pytest.approx(before, abs=0.02)


@pytest.mark.parametrize(
    ("lyrics", "merged"),
    [(("か", "ー", "-"), "か"), (("n", "a"), "んあ"), (("[k a]", "く"), "かく")],
)
def test_a_merged_lyric_has_the_same_sounds(lyrics, merged):
    notes = [Note(480 * at, 480, 60, lyric) for at, lyric in enumerate(lyrics)]
    assert merge_notes(notes).lyric == merged


def test_lengthening_trims_the_neighbour_but_never_swallows_it(desk):
    drag(desk.roll, desk.on_note(1, 0.95), desk.at(2.0, 57))
    assert spans(desk)[1:3] == [(960, 1920), (1920, 2880)]
    drag(desk.roll, desk.on_note(1, 0.03), desk.at(0.1, 57))
    assert spans(desk)[:2] == [(480, 720), (720, 1920)]
    desk.keys("2")
    drag(desk.roll, desk.at(4.05, 60), desk.at(4.75, 60))
    assert spans(desk)[3:5] == [(3840, 4560), (4560, 4800)]


def test_no_gesture_leaves_a_note_too_short_to_see(desk):
    drag(desk.roll, desk.on_note(2, 0.99), desk.at(0.2, 59), modifiers=ALT)
    desk.keys("2")
    drag(desk.roll, desk.at(3.5, 60), desk.at(3.0, 60), modifiers=ALT)
    desk.keys("5")
    click(desk.roll, desk.on_note(0, 0.03), modifiers=ALT)
    assert len(desk.notes) == 6
    assert min(desk.roll.places.rect(note).width() for note in desk.notes) >= 5


def test_a_duplicate_makes_room_and_keeps_how_the_note_is_sung(desk):
    first, *others = SONG.tracks[0].notes
    open_notes(desk, replace(first, delivery=Delivery(2), style="soft"), *others)
    click(desk.roll, desk.on_note(0))
    desk.keys("Ctrl+D", "Ctrl+D")
    assert desk.lyrics == ["さ", "さ", "さ", "く", "ら", "は", "な"]
    assert not note_problems(desk.notes) and desk.notes[5:] == SONG.tracks[0].notes[3:]
    assert (desk.notes[2].delivery, desk.notes[2].style) == (Delivery(2), "soft")
    choose(desk, "Reset all expression")
    assert (desk.notes[2].delivery, desk.notes[2].style) == (Delivery(), "soft")


def test_tuning_is_copied_onto_other_notes(desk):
    model = tuned(480, 480, 55, 1)
    open_notes(desk, model, Note(1440, 960, 60, "き"), Note(2400, 240, 58, "み"))
    click(desk.roll, desk.on_note(0))
    desk.keys("Ctrl+Shift+C")
    drag(desk.roll, desk.at(1.3, 62), desk.at(3, 57))
    desk.keys("Ctrl+Shift+V")
    assert [note.edits.pitch_drawn for note in desk.notes] == [model.edits.pitch_drawn] * 3
    assert (desk.lyrics, spans(desk)[1]) == (["ら", "き", "み"], (1440, 2400))


def test_lyrics_shift_by_a_note(desk):
    click(desk.roll, desk.on_note(1))
    desk.keys("Ctrl+Shift+Right")
    assert desk.lyrics == ["さ", "ー", "く", "ら", "は"]
    desk.keys("Ctrl+Shift+Left")
    assert desk.lyrics == ["さ", "く", "ら", "は", "ー"]


def test_lyrics_are_found_across_notes_and_replaced(desk):
    def answer(dialog):
        dialog.text.setText("くら")
        dialog.replacement.setText("かな")
        keys(dialog, "Return")
        assert desk.document.selection == {1, 2}
        push(dialog, "Replace")
        dialog.text.setText("な")
        dialog.replacement.setText("る")
        assert dialog.summary.text() == "Found: 2"
        push(dialog, "Replace all")

    with answering(answer):
        desk.keys("Ctrl+F")
    assert desk.lyrics == ["さ", "か", "る", "は", "る"]
    desk.keys("Ctrl+Z")
    assert desk.lyrics == ["さ", "か", "な", "は", "な"]


def test_a_part_of_a_lyric_is_found_only_when_asked_for():
    notes = [Note(0, 1, 60, lyric) for lyric in ("きゃ", "", "き")]
    assert find_lyrics(notes, "き", whole=True) == [range(2, 3)]
    assert find_lyrics(notes, "き", whole=False) == [range(1), range(2, 3)]


def test_romaji_and_kana_find_each_other():
    lyrics = ("さ", "ku", "ラ", "を", "お", "xq")
    notes = [Note(480 * at, 480, 60, lyric) for at, lyric in enumerate(lyrics)]
    assert find_lyrics(notes, "sakura", whole=True) == [range(3)]
    assert find_lyrics(notes, "さく", whole=True) == [range(2)]
    assert find_lyrics(notes, "を", whole=True) == [range(3, 4)]
    assert find_lyrics(notes, "qx", whole=True) == []
    changes = replaced_lyrics(notes, find_lyrics(notes, "ra", whole=True), "ra", "な")
    assert {at: note.lyric for at, note in changes.items()} == {2: "な"}


def test_ctrl_enter_confirms_the_lyrics_dialog(desk):
    def answer(dialog):
        dialog.activateWindow()
        until(dialog.isActiveWindow)
        dialog.text.setPlainText("あいうえお")
        keys(dialog, "Ctrl+Return")
        assert not dialog.isVisible()

    with answering(answer):
        desk.keys("Ctrl+L")
    assert desk.lyrics == list("あいうえお")


def test_the_key_is_shaded_and_notes_move_along_it(desk):
    def dark(midi):
        x, y = desk.at(3.6, midi)
        return desk.roll.grab().toImage().pixelColor(round(x), round(y)) == colours().canvas_shade

    def answer(dialog):
        dialog.findChild(QComboBox).setCurrentText("D minor")
        dialog.accept()

    assert dark(58) and not dark(59)
    with answering(answer):
        desk.keys("Ctrl+K")
    assert dark(59) and not dark(58)
    desk.keys("Ctrl+A", "Shift+Down")
    assert [note.key for note in desk.notes] == [53, 55, 57, 53, 50]


def test_a_harmony_is_a_new_track_in_the_guessed_key(desk):
    tune = (50, 50, 57, 57, 59, 59, 57, 55, 54, 52, 50)
    open_notes(desk, *(Note(480 * at, 480, key) for at, key in enumerate(tune)))
    before = desk.document.project
    desk.panel.axis.scroll_to(1)
    assert "D major?" in [text for _, _, text in desk.panel.ruler.labels()]
    choose(desk, "A third above")
    assert [note.key for note in desk.notes] == [54, 54, 61, 61, 62, 62, 61, 59, 57, 55, 54]
    assert desk.document.project.tracks[0] is before.tracks[0]
    assert "D major" in [text for _, _, text in desk.panel.ruler.labels()]
    assert undoes_to(desk, before) and desk.panel.axis.start_s == 1


def test_bars_are_inserted_and_deleted_in_every_track(desk):
    def bars(first, count):
        def answer(dialog):
            for field in dialog.findChildren(QSpinBox):
                field.setValue(count if field.maximum() == 999 else first)
            dialog.accept()

        return answering(answer)

    def sentence_starts_s():
        desk.settle()
        return [state.placement.origin_s for state in desk.workspace.transport.phrases(1)]

    speech = SpeechTrack(sentences=(replace(spoken("はい"), pause_s=4), spoken("いいえ")))
    project = replace(SONG, tracks=(*SONG.tracks, speech, AudioTrack("drums", "no.wav")))
    desk.open(project)
    first_s, second_s = sentence_starts_s()
    with bars(3, 2):
        choose(desk, "Insert bars…")
    assert [start for start, _ in spans(desk)] == [480, 960, 1440, 8160, 8640]
    assert sentence_starts_s() == pytest.approx([first_s, second_s + 4], abs=0.006)
    assert desk.document.project.tracks[2].offset_s == 0
    assert undoes_to(desk, project)
    with bars(1, 1):
        choose(desk, "Delete bars…")
    assert spans(desk) == [(0, 960), (2400, 2880), (2880, 3840)]
    assert sentence_starts_s() == pytest.approx([second_s - 2], abs=0.006)
    assert desk.document.project.tracks[2].offset_s == -2


def test_segments_between_pitch_points_are_curved_and_can_be_reshaped(desk):
    def outline():
        return outlines(desk.phrase(2))[0]

    def risen(share):
        """Of the way up the first segment, after this share of its time."""
        (start_s, low), (end_s, high) = outline().points[:2]
        time_s = desk.phrase(2).origin_s + start_s + share * (end_s - start_s)
        return (100 * desk.pitch(time_s) - low) / (high - low)

    desk.keys("E")
    click(desk.roll, desk.at(1.7, 63))
    assert risen(0.25) == pytest.approx(0.146, abs=0.02)
    click(desk.roll, desk.at(1.6, 50), modifiers=CTRL)
    menu = QApplication.activePopupWidget()
    click(menu, menu.actionGeometry(menu.actions()[2]).center().toTuple())
    assert outline().shapes == (Shape.EASE_OUT, Shape.S_CURVE)
    assert risen(0.25) == pytest.approx(0.383, abs=0.02)
    desk.document.select([2])
    choose(desk, "Straight")
    assert risen(0.25) == pytest.approx(0.25, abs=0.02)
