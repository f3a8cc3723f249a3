"""What VOCALOID, Synthesizer V, CeVIO, VOICEVOX and MuseScore say beyond plain notes."""

import json
import subprocess

import pytest

from engine.errors import SaezuriError
from engine.project.notes import Vibrato
from engine.scores.alphabets import ROMAJI, X_SAMPA, phonemes_of
from engine.scores.musicxml import musescore
from tests.support import editor_projects as editors
from tests.support.editor_projects import BLICKS, svp_group, svp_of, vpr_of
from tests.support.scores import imported, main_notes, musicxml, rows, words, xml_note


def codes(result):
    return [line.code for line in result.report]


@pytest.mark.parametrize(
    ("alphabet", "symbols", "phonemes"),
    [
        (X_SAMPA, "4 a i b M", "r a i b u"), (X_SAMPA, "k' i", "k i"), (X_SAMPA, "J a", "ny a"),
        (X_SAMPA, "C i", "h i"), (X_SAMPA, "p\\ M", "f u"), (X_SAMPA, "j o", "y o"),
        (X_SAMPA, "N a", "g a"), (X_SAMPA, "a N", "a N"), (X_SAMPA, "N\\", "N"),
        (X_SAMPA, "m", "N"), (X_SAMPA, "s M_0", "s U"), (X_SAMPA, "? a", "cl a"),
        (X_SAMPA, "th aI m", "t a i N"), (ROMAJI, "j,a", "j a"), (ROMAJI, "N a", "N a"),
        (ROMAJI, "hh ae p iy", "h a p i"), (ROMAJI, "brl2", "br"),
    ],
)  # fmt: skip
def test_phonemes_in_each_editors_alphabet(alphabet, symbols, phonemes):
    assert phonemes_of(symbols, alphabet) == phonemes.split()


def vpr_part(start, *notes, **more):
    names = ("lyric", "phoneme", "isProtected")
    records = [
        {"pos": 480 * at, "duration": 480, "number": 60, **dict(zip(names, note, strict=False))}
        for at, note in enumerate(notes)
    ]
    return {"pos": start, "notes": records, **more}


def read_vpr(folder, *parts, **tempo):
    master = {"tempo": {"events": [{"pos": 0, "value": 12000}], **tempo}}
    return imported(folder, "a.vpr", vpr_of({"masterTrack": master, "tracks": [{"parts": parts}]}))


def test_vocaloids_phonemes_win_unless_they_are_a_stand_in(tmp_path):
    part = vpr_part(
        0, ("は", "w a", True), ("は", "w a"), ("き", "a"), ("き", "a", True), ("r", "4", True),
        ("あ", "Sil", True), ("あ", "br1"), ("ん", "m"), ("か", "x 7", True), ("あ", "-", True),
    )  # fmt: skip
    result = read_vpr(tmp_path, part)
    assert words(result) == "わわきあ[r]brんかー"
    assert {"silent-notes", "phonemes-used", "phonemes-unknown"} <= set(codes(result))


def test_a_tracks_parts_are_one_line_within_their_bounds(tmp_path):
    parts = vpr_part(1920, "う", "み"), vpr_part(0, "そ", "ら", "へ", duration=720)
    result = read_vpr(tmp_path, *parts, **{"global": {"isEnabled": True, "value": 6000}})
    assert rows(result) == [
        (0, 1, 60, "そ"),
        (1, 1.5, 60, "ら"),
        (4, 5, 60, "う"),
        (5, 6, 60, "み"),
    ]
    assert codes(result) == ["cropped-notes-left-out"]


def test_vocaloids_dynamics_are_kept_and_other_controls_reported(tmp_path):
    controls = [{"name": n, "events": [{"pos": 0, "value": 32}]} for n in ("dynamics", "growl")]
    result = read_vpr(tmp_path, vpr_part(0, "そ", controllers=controls))
    assert main_notes(result)[0].edits.loudness_db == (((0, -6), (1, -6)),)
    assert result.report == ("settings not kept: growl",)


def test_vocaloid_3_has_longer_names(tmp_path):
    text = """<vsq3><masterTrack><preMeasure>1</preMeasure>
    <timeSig><posMes>0</posMes><nume>3</nume><denomi>4</denomi></timeSig>
    <tempo><posTick>0</posTick><bpm>6000</bpm></tempo></masterTrack><vsTrack><musicalPart>
    <posTick>1440</posTick><mCtrl><posTick>0</posTick><attr id="PIT">4096</attr></mCtrl>
    <note><posTick>480</posTick><durTick>480</durTick><noteNum>62</noteNum><lyric>へ</lyric>
    <phnms lock="1">e</phnms><noteStyle><attr id="vibLen">50</attr></noteStyle></note>
    </musicalPart></vsTrack></vsq3>"""
    result = imported(tmp_path, "a.vsqx", text)
    assert rows(result) == [(1, 2, 62, "え")]
    assert main_notes(result)[0].vibrato == Vibrato(48, 5.5, 0.5)
    assert main_notes(result)[0].edits.pitch_shift[0][-1] == (1, 100)


def test_groups_are_placed_moved_and_cropped_on_their_track(tmp_path):
    def place(tick, **more):
        return {"groupID": "g", "blickOffset": tick * BLICKS, **more}

    bounds = {"blickAbsoluteBegin": 2400 * BLICKS, "blickAbsoluteEnd": 2640 * BLICKS}
    places = [place(960, pitchOffset=2, blickAbsoluteEnd=-1), place(1920, **bounds), place(960)]
    track = {"mainGroup": svp_group("そ", uuid="m"), "groups": places}
    result = imported(tmp_path, "a.svp", svp_of(track, library=[svp_group("う", "み")]))
    assert rows(result) == [
        (0, 0.5, 60, "そ"),
        (1, 1.5, 62, "う"),
        (1.5, 2, 62, "み"),
        (2.5, 2.75, 60, "み"),
    ]
    assert [note.key for note in result.project.tracks[1].notes] == [60, 60]


def test_the_main_groups_curves_lie_under_a_groups_own(tmp_path):
    main = svp_group(uuid="m", loudness=[0, -2, 9600 * BLICKS, -2])
    place = {"groupID": "g", "blickOffset": 960 * BLICKS, "voice": {"paramLoudness": 0.5}}
    group = svp_group("そ", loudness=[0, 0, 480 * BLICKS, 6], tension=[0, 1])
    result = imported(
        tmp_path, "a.svp", svp_of({"mainGroup": main, "groups": [place]}, library=[group])
    )
    assert {(0, -1.5), (1, 4.5)} <= set(main_notes(result)[0].edits.loudness_db[0])
    assert result.report == ("settings not kept: tension",)


def test_synthesizer_vs_notation(tmp_path):
    muted, given = {"attributes": {"muted": True}}, {"lyrics": "は", "phonemes": "w a"}
    group = svp_group("さくら", "-", "+", "+", "+", muted, given, "'あ", ".k o", "br", "r")
    result = imported(tmp_path, "a.svp", svp_of({"mainGroup": group}))
    assert words(result) == "さーくらーわっあこbr[r]"


def test_a_muted_track_stays_muted_and_is_not_the_song(tmp_path):
    tracks = [
        {"mainGroup": svp_group(*text), "mixer": {"solo": text == "う"}} for text in ("そら", "う")
    ]
    result = imported(tmp_path, "a.svp", svp_of(*tracks))
    assert [track.mix.mute for track in result.project.tracks] == [True, False]
    assert words(result) == "う"


def test_a_group_placed_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("engine.scores.synthv.reader.MAX_NOTES", 5)
    project = svp_of({"groups": [{"groupID": "g"}] * 3}, library=[svp_group("そ", "ら")])
    with pytest.raises(SaezuriError, match="limit of 5 notes"):
        imported(tmp_path, "a.svp", project)


def test_cevios_phonemes(tmp_path):
    text = editors.ccs().decode("utf-16").replace('Lyric="ら※"', 'Lyric="は" Phonetic="w,a"')
    assert words(imported(tmp_path, "a.ccs", text)) == "そわ"


def test_talk_keeps_its_accents_and_settings(tmp_path):
    result = imported(tmp_path, "a.vvproj", json.dumps({"talk": editors.talk()}))
    (sentence,) = result.project.tracks[result.main_track].sentences
    marks = [(p.accent, p.pause_after, p.question) for p in sentence.phrases]
    assert marks == [(1, True, False), (2, False, True)]
    assert sentence.morae[1].phonemes == ("sh", "I")
    assert (sentence.speed, sentence.pitch_semitones, sentence.intonation) == (1.25, 2.1, 0.5)


def test_old_talk_without_a_reading_is_analysed(tmp_path):
    project = {"audioKeys": ["a"], "audioItems": {"a": {"text": "青い空"}}}
    (track,) = imported(tmp_path, "a.vvproj", json.dumps(project)).project.tracks
    assert "".join(mora.kana for mora in track.sentences[0].morae) == "アオイソラ"


def test_talk_keeps_its_volume_and_pauses(tmp_path):
    item = {"text": "青い、空", "query": {"volumeScale": 0.5, "pauseLengthScale": 2}}
    project = json.dumps({"audioKeys": ["a"], "audioItems": {"a": item}})
    (sentence,) = imported(tmp_path, "a.vvproj", project).project.tracks[0].sentences
    assert (sentence.volume_db, [p.pause_scale for p in sentence.phrases]) == (-6, [2, 1])


def test_without_musescore_the_user_is_told_to_export(tmp_path, monkeypatch):
    monkeypatch.setattr(musescore, "find_musescore", lambda: None)
    with pytest.raises(SaezuriError, match=r"a\.mscx: .*export MusicXML"):
        imported(tmp_path, "a.mscx", "<museScore/>")


@pytest.mark.skipif(not musescore.find_musescore(), reason="MuseScore is not installed")
def test_musescore_converts_its_own_file(tmp_path, monkeypatch):
    half = "<type>half</type>"
    names = '<part-list><score-part id="P1"><part-name>V</part-name></score-part></part-list><part '
    score = musicxml(
        xml_note("C4", 2, "そ", extra=half) + xml_note("D4", 2, "ら", extra=half)
    ).replace("<part ", names)
    (tmp_path / "a.xml").write_text(score.replace("<measure>", '<measure number="1">'), "utf-8")
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    command = [musescore.find_musescore(), "-o", tmp_path / "a.mscz", tmp_path / "a.xml"]
    subprocess.run(command, capture_output=True, check=True, timeout=120)
    result = imported(tmp_path, "歌.mscz", (tmp_path / "a.mscz").read_bytes())
    assert rows(result) == [(0, 1, 60, "そ"), (1, 2, 62, "ら")]
