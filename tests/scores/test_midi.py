import pytest

from engine.errors import SaezuriError
from tests.support.scores import (
    chunk,
    imported,
    lyrics,
    main_notes,
    melody,
    meta,
    midi,
    midi_note,
    rows,
    tempo,
    vocaloid_midi,
    words,
)

TUNE = melody(60, 62, 64)


@pytest.fixture
def read(tmp_path):
    return lambda data, **options: imported(tmp_path, "song.MID", data, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc_jp", "iso2022_jp"])
@pytest.mark.parametrize("text", ["そらの", "ソラノ"])
def test_lyric_encodings(read, encoding, text):
    assert words(read(midi(lyrics(text, encoding) + TUNE))) == text


def test_the_encoding_is_decided_over_the_whole_file(read):
    # Alone, the bytes of ﾃｨ in Shift-JIS are valid UTF-8.
    assert words(read(midi(lyrics(["ﾃｨ", "そ", "ら"], "cp932") + TUNE))) == "ティそら"


def test_western_lyrics_and_an_override(read):
    data = midi(lyrics(["Ständ", "chen", "für"], "cp1252") + TUNE)
    assert words(read(data)) == "Ständchenfür"
    assert words(read(data, encoding="cp1251")) == "Stдndchenfьr"
    with pytest.raises(SaezuriError, match="not a known text encoding"):
        read(data, encoding="klingon")


def test_a_name_in_another_encoding_does_not_spoil_the_lyrics(read):
    result = read(midi([meta(0, 3, "主旋律".encode("cp932")), *lyrics("そらの"), *TUNE]))
    assert (result.project.tracks[0].name, words(result)) == ("主旋律", "そらの")


def test_karaoke_text_on_its_own_track_finds_the_melody(read):
    header = [meta(0, 1, "@KMIDI KARAOKE FILE"), meta(0, 1, "@TSong")]
    sung = [(tick + 480, data) for tick, data in TUNE]
    bass = midi_note(0, 960, 40) + midi_note(960, 960, 43)
    result = read(midi(header, lyrics(["\\そ", "ら", "/の"], kind=1, start=460), bass, sung))
    assert (result.main_track, words(result)) == (1, "そらの")


def test_comments_are_not_lyrics(read):
    assert words(read(midi([meta(0, 1, "made by me"), *TUNE]))) == "ららら"


def test_xf_lyrics_with_ruby_go_to_the_named_channel(read):
    events = [meta(0, 7, "$Lyrc:2:0:JP"), *lyrics(["<空[そ", "ら]", "の/"], "cp932")]
    data = midi(melody(72, 72, 72) + melody(60, 62, 64, channel=1))
    result = read(data + chunk([], b"XFIH") + chunk(events, b"XFKM"))
    assert [row[2:] for row in rows(result)] == [(60, "そ"), (62, "ら"), (64, "の")]


def test_two_lyrics_on_a_tick(read):
    more = [meta(0, 5, "ゃ"), meta(480, 5, "\r"), meta(960, 5, "の")]
    assert [row[3] for row in rows(read(midi(lyrics("きらの") + more + TUNE)))] == [
        "きゃ",
        "ら",
        "の",
    ]


def test_a_word_on_one_event_spreads_over_its_notes(read):
    assert [row[3] for row in rows(read(midi(lyrics(["さくら"]) + TUNE)))] == ["さ", "く", "ら"]


def test_vocaloid_has_no_note_events(read):
    result = read(vocaloid_midi())
    assert rows(result) == [(0, 0.5, 60, "そ"), (0.5, 1.5, 62, "ら")]
    assert main_notes(result)[1].edits.pitch_shift[0][0] == (0, 100)


def test_tempos(read):
    assert rows(read(midi(TUNE)))[-1][:2] == (1, 1.5)
    result = read(midi([tempo(0, 139.5), tempo(48, 60)], midi_note(0, 96, 60), division=96))
    assert result.project.tempo_map.tempos[0].bpm == 139.5
    assert rows(result) == [(0, round(30 / 139.5 + 0.5, 3), 60, "ら")]


def test_time_in_film_frames(read):
    data = midi([tempo(0, 60), *midi_note(500, 1000, 60)], division=0xE728)
    assert rows(read(data)) == [(0.5, 1.5, 60, "ら")]


def test_overlaps_chords_and_empty_notes(read):
    notes = [(0, 482, 60), (480, 481, 60), (960, 480, 55), (965, 475, 64), (1440, 0, 70)]
    result = read(midi([event for note in notes for event in midi_note(*note)]))
    assert [(n.start_tick, n.end_tick, n.key) for n in main_notes(result)] == [
        (0, 480, 60), (480, 960, 60), (965, 1440, 64),
    ]  # fmt: skip
    assert {"lower notes of chords left out: 1", "notes of no length left out: 1"} < {
        *result.report
    }


def test_running_status_a_lost_note_off_and_an_odd_key_signature(read):
    events = [
        (0, b"\x90\x3c\x50"),
        meta(0, 0x59, b"\x20\x07"),
        (480, b"\x3e\x50"),
        (960, b"\x3e\0"),
    ]
    assert [row[:3] for row in rows(read(midi(events)))] == [(0, 0.5, 60), (0.5, 1, 62)]


def test_pitch_bend_with_its_range(read):
    setting = [(0, b"\xb0\x65\0"), (0, b"\xb0\x64\0"), (0, b"\xb0\x06\x0c")]
    notes = main_notes(read(midi([*setting, (480, b"\xe0\0\x50"), (960, b"\xe0\0\x40"), *TUNE])))
    assert [bool(note.edits.pitch_shift) for note in notes] == [False, True, False]
    assert notes[1].edits.pitch_shift[0][0] == (0, 300)


def test_without_lyrics_a_named_melody_wins_and_drums_lose(read):
    drums = melody(36, 38, channel=9)
    assert read(midi(drums, TUNE)).main_track == 1
    assert read(midi(drums, TUNE, [meta(0, 3, "Melody"), *TUNE])).main_track == 2


@pytest.mark.parametrize(
    ("before", "after"),
    [(b"", b"\0\0\x1a"), (b"", b"junk\xff" * 9), (b"RIFF1234RMIDdata1234", b"")],
)
def test_stray_bytes(read, before, after):
    assert words(read(before + midi(lyrics("そらの") + TUNE) + after)) == "そらの"


def test_a_file_cut_anywhere_is_refused(read):
    data = midi([tempo(0, 100)], lyrics("そらの") + TUNE)
    for length in range(len(data)):
        with pytest.raises(SaezuriError, match=r"song\.MID"):
            read(data[:length])
