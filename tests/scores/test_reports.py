import pytest

from engine.errors import SaezuriError
from engine.messages import Message
from engine.scores.foreign.mending import mend
from engine.scores.foreign.process import converter
from engine.scores.writing import write_score
from tests.support.editor_projects import ufdata
from tests.support.fuzzing import mutate, score_targets
from tests.support.scores import imported, lyrics, melody, midi, midi_note, musicxml, xml_note

WORDS = {"what", "things", "cause", "reason"}
"""The values that hold our own English."""


def untranslatable(message):
    if not isinstance(message, Message):
        return [message]
    inner = [value for name, value in message.values.items() if name in WORDS]
    # A plain value may be the name of a tag or a key.
    return [text for value in inner for text in untranslatable(value) if " " in text]


def test_every_refusal_of_a_damaged_score_has_a_code_and_can_be_translated(tmp_path):
    codes = set()
    for name, target in score_targets(tmp_path).items():
        for seed in range(40):
            (tmp_path / name).write_bytes(mutate(target.sample, seed))
            try:
                target.read(tmp_path / name)
            except SaezuriError as error:
                assert error.code, str(error)
                assert untranslatable(str(error)) == []
                codes.add(error.code)
    assert {"bad-number", "cut-short", "missing-field", "not-xml", "not-yaml"} <= codes


def test_a_place_in_the_file_keeps_the_code_of_its_fault(tmp_path):
    with pytest.raises(SaezuriError, match=r"bar 2: “H” is not a note name$") as caught:
        imported(tmp_path, "song.xml", musicxml(xml_note("C4"), xml_note("H4")))
    assert caught.value.code == "bad-note-name"
    assert caught.value.values["cause"].values["subject"].values == {"number": 2}


def test_a_fault_in_xml_is_named_by_a_message(tmp_path):
    with pytest.raises(SaezuriError, match=r"\(mismatched tag: line 2, column 5\)$") as caught:
        imported(tmp_path, "song.xml", "<a>\n<b></a>")
    assert isinstance(caught.value.values["cause"].values["fault"], Message)


def test_a_report_line_keeps_its_track_and_its_count_as_values(tmp_path):
    chords = lyrics("そら") + melody(60, 62) + midi_note(0, 480, 55) + midi_note(480, 480, 55)
    report = imported(tmp_path, "{a}.mid", midi(chords, melody(48))).report
    assert [line.code for line in report] == ["no-tempo", "chord-notes-left-out", "lyrics-missing"]
    assert report[1] == "{a} 1: lower notes of chords left out: 2"
    assert report[1].values["subject"] == "{a} 1"
    assert report[1].values["cause"].values["count"] == 2
    assert untranslatable(report[1]) == []


def test_what_an_export_loses_has_a_code(tmp_path):
    project = imported(tmp_path, "song.mid", midi(melody(60), melody(48))).project
    assert [line.code for line in write_score(project, tmp_path / "a.ust")] == ["one-track-written"]


def test_a_remark_comes_back_from_the_child_process_as_a_message(tmp_path):
    (tmp_path / "a.ufdata").write_bytes(mend(ufdata(), ".ufdata", None))
    song = converter("ufdata").load(tmp_path / "a.ufdata", {})
    converter("tlp").dump(tmp_path / "a.tlp", song, {})
    report = imported(tmp_path, "song.tlp", (tmp_path / "a.tlp").read_bytes()).report
    assert "notes-only" in [line.code for line in report]
