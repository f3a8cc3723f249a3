import base64
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QColor, QDragEnterEvent, QDropEvent, QImage
from PySide6.QtWidgets import QApplication, QPlainTextEdit

from engine.japanese.text.reading import read_sentences
from engine.project.project import Blend, Project, SpeechTrack
from engine.voices.learning import must_learn
from engine.voices.library import BUILT_IN, install_voice, list_voices, load_voice
from engine.voices.voice import Profile
from engine.voices.voice_file import save_voice
from gui.studio.library import Library
from tests.support.banks import write_set
from tests.support.editor import SONG, until
from tests.support.gui import LEFT, PLAIN, answering, click, push, show
from tests.support.sidebar import (
    add_and_close,
    choose,
    click_row,
    install_styled,
    settle_layout,
    type_value,
    unfold,
)

TERMS = "<b>No</b> selling"


def red_picture():
    image, file = QImage(8, 20, QImage.Format.Format_RGB32), QBuffer()
    image.fill(QColor("red"))
    image.save(file, "PNG")
    return bytes(file.data().data())


def with_terms():
    profile = Profile("誰", "<i>me</i>", TERMS, base64.b64encode(red_picture()).decode())
    return replace(load_voice("pjs"), name="<u>誰", profile=profile)


def own_voices():
    return [voice.name for voice in list_voices() if not voice.built_in]


def drop(window, path, finished):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    rest = Qt.DropAction.CopyAction, data, LEFT, PLAIN
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(window.rect().center()), *rest))
    QApplication.sendEvent(window, QDropEvent(QPointF(window.rect().center()), *rest))
    until(finished, 240)


def shows_the_terms(card):
    assert card.terms.toPlainText().startswith(TERMS) and card.author.full_text == "By <i>me</i>"
    assert card.picture.pixmap().toImage().pixelColor(70, 70) == QColor("red")


@pytest.fixture
def silent_bank(tmp_path, monkeypatch):
    """Among OpenUtau's singers. Its one line names a recording that is not there."""
    folder = tmp_path / "OpenUtau" / "Singers" / "だれ"
    folder.mkdir(parents=True)
    (folder / "oto.ini").write_text("a.wav=あ,0,50,-300,20,5", encoding="cp932")
    (folder / "character.txt").write_text("name=誰\nauthor=<i>me</i>", encoding="cp932")
    (folder / "face.png").write_bytes(red_picture())
    monkeypatch.setattr("engine.voices.bank.finding.usual_folders", lambda: [folder.parent])
    return folder


def test_a_dropped_voice_shows_its_terms_and_sings_the_open_song(desk, tmp_path):
    save_voice(with_terms(), tmp_path / "new.voice")

    def add(dialog):
        shows_the_terms(dialog.card)
        assert own_voices() == []
        add_and_close(dialog)

    with answering(add):
        drop(desk.window, tmp_path / "new.voice", lambda: desk.document.project is not SONG)
    assert desk.document.track.voice == "<u>誰" and desk.phrase(2).rendered.samples.any()
    desk.keys("Ctrl+Z")
    assert desk.document.project is SONG


def test_a_dropped_bank_reports_what_it_skipped_and_has_a_clarity(desk, tmp_path):
    folder = write_set(tmp_path / "bank")
    with (folder / "oto.ini").open("a", encoding="cp932") as oto:
        oto.write("\nlost.wav=- う,0,50,-300,20,5")

    def add(dialog):
        add_and_close(dialog)
        assert "lost.wav" in dialog.report.toPlainText()

    with answering(add):
        drop(desk.window, folder, lambda: desk.document.project is not SONG)
    before, clarity = desk.phrase(2).rendered.samples, unfold(desk.window.sidebar.timbre).clarity
    assert clarity.value() == load_voice("bank").bank.clarity
    type_value(clarity, "95")
    assert desk.document.track.sound.clarity == 0.95
    assert not np.array_equal(desk.phrase(2).rendered.samples, before)


def test_cancelling_ends_the_work_and_adds_nothing(desk, tmp_path):
    save_voice(with_terms(), tmp_path / "new.voice")
    processes = []

    def cancel(dialog):
        click(dialog.go)
        processes.append(dialog._child._process)
        push(dialog, "Cancel")

    with answering(cancel):
        desk.window.open_path(tmp_path / "new.voice")
    processes[0].wait(60)
    assert own_voices() == [] and desk.document.project is SONG


def test_a_found_bank_is_offered_and_its_failure_is_told(desk, silent_bank):
    def fail(dialog):
        assert dialog.card.name.full_text == "誰"
        click(dialog.go)
        until(dialog.go.isEnabled)
        assert silent_bank.name in dialog.report.toPlainText() and not dialog.added
        push(dialog, "Cancel")

    with answering("Next…", fail):
        desk.window.sidebar.voices.add_action.trigger()
    assert own_voices() == [] and desk.document.project is SONG


def test_a_zip_that_is_no_bank_gets_one_line(desk, tmp_path):
    with zipfile.ZipFile(tmp_path / "photos.zip", "w") as archive:
        archive.writestr("a.txt", "")
    said = []
    with answering(lambda box: (said.append(box.text()), box.accept())):
        drop(desk.window, tmp_path / "photos.zip", lambda: said)
    assert "photos.zip: is not an UTAU bank" in said[0]


def test_the_library_shows_the_terms_and_again_before_an_export(desk, choose_path, tmp_path):
    install_voice(with_terms())
    library, path = show(Library(desk.workspace.settings)), choose_path(tmp_path / "out.voice")
    library.table.setCurrentItem(library.table.topLevelItem(len(BUILT_IN)))
    shows_the_terms(library.card)
    assert library.card.name.textFormat() == Qt.TextFormat.PlainText

    def refuse(dialog):
        assert TERMS in dialog.findChild(QPlainTextEdit).toPlainText()
        dialog.reject()

    with answering(refuse):
        library.export.click()
    assert not path.exists()
    with answering("Export…"):
        library.export.click()
    assert load_voice(path).profile.terms == TERMS
    library.close()


def test_a_row_of_the_voice_list_plays_a_sample_without_choosing_it(desk, monkeypatch):
    heard, voice = [], desk.window.sidebar.singer.voice
    monkeypatch.setattr(desk.workspace.transport, "preview", heard.append)
    click_row(voice, "Female singer (NIT)", -20)
    until(lambda: heard)
    assert np.abs(heard[0]).max() > 0.05 and voice.view().isVisible()
    assert desk.document.project is SONG
    voice.hidePopup()


def test_a_speaker_learns_to_sing_before_the_track_takes_it(desk):
    learnt = []
    desk.document.changed.connect(lambda: learnt.append(not must_learn("mei")))
    choose(desk.window.sidebar.singer.voice, "Female speaker (Mei)")
    assert desk.document.track.voice == "mei" and learnt == [True]


def test_styles_are_offered_for_tracks_notes_and_sentences_of_a_voice_that_has_them(desk):
    sidebar = desk.window.sidebar
    assert not sidebar.singer.voice_style.isVisible()
    choose(sidebar.singer.voice, install_styled())
    choose(sidebar.singer.voice_style, "high")
    click(desk.roll, desk.on_note(1))
    choose(sidebar.note.voice_style, "Usual")
    assert desk.document.track.style == "high"
    assert [note.style for note in desk.notes[:3]] == [None, "", None]
    sentences = tuple(replace(each, voice="two") for each in read_sentences("あめ。"))
    desk.open(Project(tracks=(SpeechTrack(sentences=sentences),)))
    choose(desk.window.editors.speech().script.settings.voice_style, "high")
    assert desk.document.track.sentences[0].style == "high"


def test_timbre_and_a_blend_of_styles_are_set_in_their_fold(desk):
    form = unfold(desk.window.sidebar.timbre)
    assert not form.clarity.isVisible() and not form.amount.isVisible()
    type_value(form.formant, "-2")
    type_value(form.breathiness, "30")
    choose(form.second, install_styled())
    choose(form.second_style, "high")
    type_value(form.amount, "25")
    sound = desk.document.track.sound
    assert (sound.formant_semitones, sound.breathiness) == (-2, 0.3)
    assert sound.blend == Blend("two", "high", 0.25)
    choose(form.second, "No other voice")
    assert desk.document.track.sound.blend is None


def test_a_voice_of_another_range_comes_with_an_offer_to_move_the_notes(desk):
    notices, before = desk.window.notices, [note.key for note in desk.notes]
    choose(desk.window.sidebar.singer.voice, "Female singer (NIT)")
    assert notices.button.text() == "Up an octave"
    settle_layout()
    click(notices.button)
    assert [note.key - 12 for note in desk.notes] == before
    until(notices.isHidden)
    desk.keys("Ctrl+Z")
    choose(desk.window.sidebar.singer.voice, "Male singer (PJS)")
    assert notices.isHidden()
