from dataclasses import replace

import soundfile

from engine.japanese.text.reading import read_sentences
from engine.project.project import AudioTrack, Project, SpeechTrack
from gui.settings import AudioExport, Settings
from tests.gui.editor.test_files import DUET, answering, options, saying


def test_the_loop_is_exported_as_chosen_and_the_choice_is_kept(desk, choose_path, tmp_path):
    desk.open(replace(DUET, loop_ticks=(480, 1440)))
    path = choose_path(tmp_path / "loop.flac")
    with answering(options("The mix", "FLAC", "The loop", "44.1", "24")):
        desk.keys("Ctrl+E")
    info = soundfile.info(path)
    assert (info.frames, info.samplerate, info.subtype) == (52_920, 44_100, "PCM_24")
    assert Settings().values.audio_export == AudioExport(False, ".flac", "loop", 44_100, 24)
    desk.open(DUET)
    path = choose_path(tmp_path / "all.flac")
    with answering(options()):
        desk.keys("Ctrl+E")
    assert soundfile.info(path).subtype == "PCM_24" and soundfile.info(path).frames != 52_920


def test_the_selection_is_exported_with_its_consonant_and_release(desk, choose_path, tmp_path):
    note = replace(DUET.tracks[0].notes[0], start_tick=1920, length_ticks=480)
    desk.open(replace(DUET, tracks=(replace(DUET.tracks[0], notes=(note,)),)))
    desk.document.select([0])
    path = choose_path(tmp_path / "note.mp3")
    with answering(options("The mix", "MP3", "The selection")):
        desk.keys("Ctrl+E")
    samples = soundfile.read(path)[0]
    assert len(samples) == 48_000 and samples[9600:33_600].std() > 0.01


def test_stems_have_one_length_and_are_exported_again_by_one_key(desk, choose_path, tmp_path):
    desk.open(DUET)
    choose_path(tmp_path)
    with answering(options("Each track")):
        desk.keys("Ctrl+E")
    (before,) = {soundfile.info(path).frames for path in tmp_path.glob("*.wav")}
    late = replace(DUET.tracks[0].notes[0], start_tick=9600)
    desk.document.commit_track("Move", replace(DUET.tracks[0], notes=(late,)), index=0)
    desk.keys("F9")
    (after,) = {soundfile.info(path).frames for path in tmp_path.glob("*.wav")}
    assert after > 10 * 48_000 > before


def test_export_again_spares_other_projects_files_and_recordings(desk, choose_path, tmp_path):
    path = choose_path(tmp_path / "mix.wav")
    with answering(options()):
        desk.keys("F9")
    written = path.read_bytes()
    desk.document.add_track("Add", AudioTrack("Band", str(path)))
    with answering(saying("a track plays this file")):
        desk.keys("F9")
    desk.open(DUET)
    with answering(lambda dialog: dialog.reject()):
        desk.keys("F9")
    assert path.read_bytes() == written


def test_subtitles_are_in_the_speech_menu(desk, choose_path, tmp_path):
    desk.open(Project(tracks=(SpeechTrack(sentences=tuple(read_sentences("{朝|あさ}です。"))),)))
    path = choose_path(tmp_path / "talk.srt")
    menu = next(a for a in desk.window.menus.menus[0].actions() if a.text() == "Speech").menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if "subtitles" in action.text()).trigger()
    assert path.read_text("utf-8").splitlines()[2] == "朝です。"
