import os

import pytest

from engine.errors import SaezuriError
from engine.scores.score_files import read_score
from engine.storage import limits
from engine.storage.extensions import THROUGH_LIBRESVIP
from engine.storage.zip_files import zip_bytes
from tests.support.fuzzing import Target, all_targets, fault
from tests.support.scores import (
    CLOSE,
    OPEN,
    imported,
    melody,
    midi,
    midi_note,
    musicxml,
    tempo,
    ust,
    words,
    xml_note,
)

NOTE = xml_note("C4", 4, "あ")
HUNDRED_TIMES = CLOSE.replace("/>", ' times="100"/>')
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
PAST_THE_LIMITS = {
    "size.ust": (lambda: b" " * (limits.MAX_FILE_BYTES + 1), "32 MB"),
    "bomb.mxl": (lambda: zip_bytes({"a.xml": bytes(limits.MAX_FILE_BYTES + 1)}), "unpacks to more"),
    "laughs.xml": (lambda: f'<!DOCTYPE a [<!ENTITY e0 "a">{LAUGHS}]><a>&e9;</a>', "entities"),
    "elements.xml": (lambda: "<a>" + "<b/>" * limits.MAX_ELEMENTS + "</a>", "XML elements"),
    "namespace.xml": (lambda: f'<a xmlns="{"x" * 1000}"/>', "huge namespace"),
    "deep.xml": (lambda: "<a>" * 1000 + "</a>" * 1000, "nested deeper"),
    "deep.vsqx": (lambda: "<a>" * 1000 + "</a>" * 1000, "nested deeper"),
    "deep.saezuri": (lambda: "[" * 100_000, "nested deeper"),
    "deep.svp": (lambda: '{"a":' * 100 + "1" + "}" * 100, "nested deeper"),
    "deep.ustx": (lambda: "[" * 1000, "nesting"),
    "repeat.xml": (
        lambda: musicxml(NOTE + CLOSE.replace("/>", ' times="999999"/>')),
        "100 repeats",
    ),
    "nested.xml": (
        lambda: musicxml(*[OPEN + NOTE] * 5, *[NOTE + HUNDRED_TIMES] * 5),
        "50,000 bars",
    ),
    "long.mid": (lambda: midi(midi_note(0xFFFFFF0, 1, 60)), "3 hours"),
    "slow.mid": (lambda: midi([tempo(0, 4), *midi_note(0, 48_000, 60)]), "5 minutes"),
    "notes.ustx": (lambda: "- { tone: 1}\n" * (limits.MAX_NOTES + 1), "100,000 notes"),
    "lyric.ust": (lambda: ust("あ" * 1000), "characters in a lyric"),
}


@pytest.mark.parametrize("name", PAST_THE_LIMITS)
def test_what_is_past_a_limit_is_refused_by_that_limit(tmp_path, name):
    make, limit = PAST_THE_LIMITS[name]
    with pytest.raises(SaezuriError, match=f"{name}: .*{limit}"):
        imported(tmp_path, name, make())


@pytest.mark.parametrize(
    "content", [b"", b"\n", b"%PDF-1.7\n\xe2\xe3\0\0", b"<html></html>", b"[]"]
)
@pytest.mark.parametrize(
    "ending",
    [
        "mid",
        "xml",
        "mxl",
        "ust",
        "ustx",
        "ccs",
        "vsqx",
        "vpr",
        "svp",
        "lab",
        "tssln",
        "vvproj",
        "mscz",
        "saezuri",
        "x",
    ],
)
def test_an_empty_or_foreign_file_is_refused(tmp_path, ending, content):
    with pytest.raises(SaezuriError, match=f"^.*song.{ending}: .+$"):
        imported(tmp_path, f"song.{ending}", content)


def test_a_score_under_the_wrong_name_is_read_as_what_it_is(tmp_path):
    assert words(imported(tmp_path, "a.mid", musicxml(NOTE))) == "あ"
    assert words(imported(tmp_path, "a.txt", ust("い"))) == "い"
    assert words(imported(tmp_path, "a.svp", midi(melody(60)))) == "ら"


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="the system has no named pipes")
def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "a.mid")
    with pytest.raises(SaezuriError, match="not a plain file"):
        read_score(tmp_path / "a.mid")


def test_mutated_files_are_read_or_refused(tmp_path):
    faults = {}
    for name, target in all_targets(tmp_path).items():
        (tmp_path / name).write_bytes(target.sample)
        target.read(tmp_path / name)
        faults |= {(name, seed): fault(target, tmp_path / name, seed) for seed in range(60)}
    assert {case: found for case, found in faults.items() if found} == {}


def test_the_fuzzer_notices_a_careless_reader(tmp_path):
    careless = Target(b"12", lambda path: int(path.read_bytes()))
    assert any(fault(careless, tmp_path / "a", seed) for seed in range(10))


def test_every_sample_score_sings_or_has_no_notes(shared):
    silent = set()
    for path in sorted((shared / "scores").glob("*/*")):
        if path.suffix not in THROUGH_LIBRESVIP and read_score(path).main_track is None:
            silent.add(path.name[:3])
    assert silent == {"45a", "45d", "bpm", "tim", "dis"}
