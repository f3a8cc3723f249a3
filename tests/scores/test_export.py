import mido
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from engine.errors import SaezuriError
from engine.project.notes import Delivery, Note, Vibrato
from engine.project.project import Project, SingingTrack
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap
from engine.scores.foreign.process import load_draft
from engine.scores.score_files import read_score
from engine.scores.writing import write_score
from tests.support.projects import full_project

LYRICS = ["あ", "きゃ", "そ", "を", "ん", "っ"]
LYRICS += ["<", "&", "a<b&c", "<あ>", "☆\nあ", "x\n[#TRACKEND]\ny", "x=y: #z", "&amp;", "☆😀"]


@st.composite
def songs(draw):
    notes, now = [], 0
    for _ in range(draw(st.integers(1, 8))):
        now += draw(st.sampled_from([0, 0, 1, 240, 4000]))
        length = draw(st.integers(1, 5000) | st.sampled_from([160, 480, 1920]))
        notes.append(Note(now, length, draw(st.integers(24, 100)), draw(st.sampled_from(LYRICS))))
        now += length
    ticks = sorted({0} | draw(st.sets(st.integers(0, now + 2000), max_size=3)))
    bpms = draw(st.permutations([60.0, 97.25, 139.5, 284.0]))
    meters = draw(st.sampled_from([(Meter(0, 4, 4),), (Meter(0, 3, 4), Meter(1440, 7, 8))]))
    tempo_map = TempoMap(tuple(map(Tempo, ticks, bpms)), meters)
    return Project("<歌> & 詩", tempo_map, (SingingTrack("声", tuple(notes)),))


def song(*notes):
    return Project(tracks=(SingingTrack(notes=notes),))


@pytest.mark.parametrize("extension", [".mid", ".musicxml", ".mxl", ".ust", ".ustx", ".saezuri"])
@given(project=songs())
@example(project=song(*(Note(480 * i, 480, 60, lyric) for i, lyric in enumerate(LYRICS))))
def test_notes_lyrics_and_tempo_survive_a_round_trip(tmp_path_factory, extension, project):
    path = tmp_path_factory.getbasetemp() / f"round trip{extension}"
    assert all("cannot be read" in line for line in write_score(project, path))
    back = read_score(path).project
    assert back.tracks[0].notes == project.tracks[0].notes
    assert back.tempo_map.tempos == project.tempo_map.tempos
    assert back.title == project.title
    assert extension == ".ust" or back.tempo_map.meters == project.tempo_map.meters


@pytest.mark.parametrize("extension", [".ust", ".ustx"])
def test_vibrato_survives(tmp_path, extension):
    note = Note(0, 960, 60, vibrato=Vibrato(30.0, 5.0, 0.25))
    write_score(song(note), tmp_path / f"a{extension}")
    assert read_score(tmp_path / f"a{extension}").project.tracks[0].notes == (note,)


@pytest.mark.parametrize("extension", [".ust", ".ustx", ".musicxml"])
def test_another_reader_agrees(tmp_path, extension):
    notes = (Note(480, 1920, 61, "そ"), Note(2400, 160, 62, "ら"))
    write_score(song(*notes), tmp_path / f"a{extension}")
    assert tuple(load_draft(tmp_path / f"a{extension}", with_pitch=False).parts[0].notes) == notes


def test_musicxml_keeps_marks_and_key_signatures(tmp_path):
    notes = (Note(0, 2000, 60, breath_after=True), Note(2000, 120, 62, staccato=True))
    tempo_map = TempoMap(keys=(KeySignature(0, -3), KeySignature(1920, 2)))
    write_score(Project("", tempo_map, song(*notes).tracks), tmp_path / "a.xml")
    back = read_score(tmp_path / "a.xml").project
    assert (back.tracks[0].notes, back.tempo_map) == (notes, tempo_map)


def test_midi_lyrics_in_a_chosen_encoding(tmp_path):
    write_score(song(Note(0, 480, 60, "そ")), tmp_path / "a.mid", encoding="Shift-JIS")
    events = mido.MidiFile(tmp_path / "a.mid", charset="cp932")
    assert [event.text for event in events if event.type == "lyrics"] == ["そ"]
    with pytest.raises(SaezuriError, match="“😀” cannot be written in cp932"):
        write_score(song(Note(0, 480, 60, "😀")), tmp_path / "b.mid", encoding="shift_jis")
    assert not (tmp_path / "b.mid").exists()


def test_what_is_lost_is_said(tmp_path):
    losses = write_score(full_project(tmp_path), tmp_path / "a.mid")
    assert losses[0] == "speech and audio tracks are not written"
    assert "not written: Loudness" in losses and "not written: Drawn pitch" not in losses


def test_styles_and_deliveries_are_said_to_be_lost(tmp_path):
    note = Note(0, 480, 60, style="soft", delivery=Delivery(scoop=2))
    losses = write_score(song(note), tmp_path / "a.ustx")
    assert losses == ("not written: Styles", "not written: The delivery of notes")
