import pytest

from engine.errors import SaezuriError
from engine.project.tempo import Meter
from engine.storage.zip_files import zip_bytes
from tests.support.scores import (
    CLOSE,
    OPEN,
    direction,
    ending,
    imported,
    main_notes,
    musicxml,
    rows,
    words,
    xml_note,
)

TIE, TIED = '<tie type="start"/>', '<tie type="stop"/>'


@pytest.fixture
def read(tmp_path):
    return lambda *bars: imported(tmp_path, "song.musicxml", musicxml(*bars))


def bar(*verses):
    return xml_note("C4", 4, *verses)


def sound(attributes):
    return direction(sound=attributes)


def said(text):
    return direction(f"<words>{text}</words>")


A, B, C, D, E = map(bar, "あいうえお")
ORDERS = {
    "repeat from the start": ([A, B + CLOSE, C], "あいあいう"),
    "three times": ([A, OPEN + B + CLOSE.replace("/>", ' times="3"/>'), C], "あいいいう"),
    "two in a row": ([A + CLOSE, B + CLOSE], "ああいい"),
    "nested": ([OPEN + A, OPEN + B + CLOSE, C + CLOSE], "あいいうあいいう"),
    "endings": ([OPEN + A, ending("1", B, True), ending("2", C), D], "あいあうえ"),
    "a shared ending": ([A, ending("1, 2", B, True), ending("3", C)], "あいあいあう"),
    "no second bracket": ([A, ending("1", B, True), C], "あいあう"),
    "a short bracket": ([A, ending("1", B), C + CLOSE, ending("2", D)], "あいうあえ"),
    "two sets of endings": (
        [A, ending("1", B, True), ending("2", C), OPEN + D, ending("1", E, True), ending("2", A)],
        "あいあうえおえあ",
    ),
    "D.C. al fine": ([A + sound('fine="yes"'), B + sound('dacapo="yes"')], "あいあ"),
    "D.C. takes the last ending": (
        [A, ending("1", B, True), ending("2", C), D + sound('dacapo="yes"')],
        "あいあうえあうえ",
    ),
    "D.S. al coda": (
        [A, sound('segno="s"') + B + sound('tocoda="c"'), C + sound('dalsegno="s"'),
         sound('coda="c"') + D + CLOSE.replace("<barline", OPEN + "<barline")],
        "あいういええ",
    ),
    "two D.S. and two codas": (
        [sound('segno="1"') + A + sound('tocoda="1"'), B + sound('dalsegno="1"'),
         sound('coda="1" segno="2"') + C + sound('tocoda="2"'), D + sound('dalsegno="2"'),
         sound('coda="2"') + E],
        "あいあうえうお",
    ),
    "words alone": (
        [A, direction("<segno/>") + B + said("To Coda"), C + said("D.S. al Coda"),
         direction("<coda/>") + D],
        "あいういえ",
    ),
    "two coda signs": (
        [A + direction("<coda/>"), B + said("D.C."), direction("<coda/>") + C], "あいあう"
    ),
    "no segno": ([A, B + sound('dalsegno="s"'), C], "あいう"),
    "a verse a pass": (
        [bar("あ", "か"), ending("1", bar("い"), True), ending("2", bar(None, "き")), bar("う")],
        "あいかきう",
    ),
    "a second ending on the first line": (
        [bar("1. あ", "2. か"), ending("1", bar("い"), True), ending("2", bar("き"))], "あいかき"
    ),
    "a refrain written once": ([bar("あ", "か"), bar("ら") + CLOSE], "あらから"),
    "a third verse after D.C.": ([bar("あ", "か", "さ") + CLOSE, B + said("D.C.")], "あかいさい"),
    "a melisma in one verse": (
        [xml_note("C4", 2, "あ", "か") + xml_note("D4", 2, "い"), bar("う_", "き"),
         bar(None, "く") + CLOSE],
        "あいうーかーきく",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("bars", "expected"), ORDERS.values(), ids=ORDERS)
def test_playing_order_and_verses(read, bars, expected):
    assert words(read(*bars)) == expected


def test_a_jump_restores_the_tempo_written_there(read):
    ends = [row[1] for row in rows(read(A, sound('tempo="60"') + B + CLOSE))]
    assert ends == [2, 6, 8, 12]


def test_ties_join_but_not_over_a_new_syllable(read):
    result = read(
        xml_note("C4", 4, "あ", extra=TIE),
        xml_note("C4", 2, extra=TIED) + xml_note("D4", 1) + xml_note("D4", 1, "い", extra=TIE),
        xml_note("D4", 2, "う", extra=TIE) + xml_note("E4", 2, "え"),
    )
    assert rows(result) == [
        (0, 3, 60, "あ"),
        (3, 3.5, 62, "ー"),
        (3.5, 4, 62, "い"),
        (4, 5, 62, "う"),
        (5, 6, 64, "え"),
    ]


def test_pickup_tuplets_and_changes_inside_a_bar(read):
    sevenths = "<attributes><divisions>7</divisions></attributes>" + xml_note("D4", 1, "い") * 7
    dotted = "<metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><per-minute>c. 40"
    slower = direction(dotted + "</per-minute></metronome>")
    result = read(
        xml_note("C4", 1, "あ"), xml_note(None, 1) + sevenths + slower + xml_note("E4", 14)
    )
    assert rows(result)[1] == (1, 1.072, 62, "い")
    assert rows(result)[-1] == (1.5, 3.5, 64, "ー")
    assert result.project.tempo_map.meters == (Meter(0, 4, 4), Meter(480, 4, 4))


def test_an_overfull_bar_is_played_in_full(read):
    result = read(xml_note("C4", 6, "あ"), B)
    assert rows(result)[1] == (3, 5, 60, "い")
    assert any("overfull" in line for line in result.report)


def test_a_whole_rest_left_in_a_full_bar_is_dropped(read):
    result = read(xml_note("C4", 3, "あ") + xml_note(None, 4) + xml_note("C4", 1, "い"), C)
    assert [row[0] for row in rows(result)] == [0, 1.5, 2]
    assert result.report == ("stray rests in full bars left out: 1",)


def test_a_grace_note_turns_the_pitch_and_moves_nothing(read):
    grace = "<note><grace/><pitch><step>D</step><octave>4</octave></pitch>{}</note>"
    result = read(grace.format("<lyric><text>か</text></lyric>") + bar(), B)
    assert rows(result) == [(0, 2, 60, "か"), (2, 4, 60, "い")]
    (curve,) = main_notes(result)[0].edits.pitch_drawn
    assert (curve[0], curve[-1][1]) == ((0, 200), 0)


def test_the_voice_with_the_words_is_sung(read):
    back = "<backup><duration>4</duration></backup>"
    lower = xml_note("C3", 4, "あ", extra="<voice>5</voice><staff>2</staff>")
    result = read(
        xml_note("G4", 4) + back + lower + xml_note("E3", 4, extra="<chord/><voice>5</voice>")
    )
    assert (len(result.project.tracks), rows(result)) == (2, [(0, 2, 52, "あ")])


def test_voices_that_take_turns_are_one_line(read):
    early = (
        "<attributes><divisions>4</divisions></attributes><backup><duration>1</duration></backup>"
    )
    second = xml_note("D4", 4, "い", extra="<voice>2</voice>")
    assert words(read(A, second, C)) == "あいう"
    assert words(read(xml_note("C4", 2, "あ") + early + second)) == "あい"


def test_transposition_cues_and_breaths(read):
    down = "<transpose><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose>"
    breath = "<notations><articulations><breath-mark/></articulations></notations>"
    first = f"<attributes>{down}</attributes>" + xml_note("D5", 4, "あ", extra=breath)
    result = read(first, xml_note("C4", 4, extra="<cue/>"), B)
    assert rows(result) == [(0, 2, 60, "あ"), (4, 6, 46, "い")]
    assert [note.breath_after for note in main_notes(result)] == [True, False]


def test_dynamics_become_loudness(read):
    def mark(name):
        return direction(f"<dynamics><{name}/></dynamics>")

    swell = direction('<wedge type="crescendo"/>') + C + direction('<wedge type="stop"/>')
    notes = main_notes(read(A, mark("p") + B, swell, sound('dynamics="100"') + D))
    levels = [[value for _, value in note.edits.loudness_db[0]] for note in notes]
    assert levels[0][0] == 0
    assert set(levels[1]) == {-6}
    assert (levels[2][0], levels[2][-1]) == (-6, 2.5)
    assert set(levels[3]) == {2.5}


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("UTF-16", "utf-16"), ("UTF-16", "utf-16-be"), ("Shift_JIS", "cp932"), ("EUC-JP", "euc_jp"),
        ("UTF-8", "utf-8-sig"), ("UTF-8", "cp932"), ("Shift_JIS", "utf-8"), ("UTF-16", "utf-8"),
    ],
)  # fmt: skip
def test_encodings_whatever_is_declared(tmp_path, declared, encoding):
    data = musicxml(bar("そ"), bar("ら"), declared=declared).encode(encoding)
    assert words(imported(tmp_path, "歌 1.XML", data)) == "そら"


def test_compressed_and_timewise(tmp_path):
    timewise = f'<score-timewise><measure><part id="P">{A}</part></measure></score-timewise>'
    container = b'<container><rootfiles><rootfile full-path="b/s.xml"/></rootfiles></container>'
    members = {"a.xml": b"<a/>", "META-INF/container.xml": container, "b/s.xml": timewise.encode()}
    assert rows(imported(tmp_path, "song.mxl", zip_bytes(members))) == [(0, 2, 60, "あ")]


def test_no_external_file_is_loaded(tmp_path):
    (tmp_path / "words.txt").write_text("ひみつ", "utf-8")
    (tmp_path / "score.dtd").write_text('<!ENTITY w "ひみつ">', "utf-8")
    entity = f'<!DOCTYPE s [<!ENTITY w SYSTEM "{(tmp_path / "words.txt").as_uri()}">]>'
    with pytest.raises(SaezuriError, match="entities"):
        imported(tmp_path, "song.xml", musicxml(bar("&w;"), doctype=entity))
    external = f'<!DOCTYPE s SYSTEM "{(tmp_path / "score.dtd").as_uri()}">'
    with pytest.raises(SaezuriError, match="undefined entity"):
        imported(tmp_path, "song.xml", musicxml(bar("&w;"), doctype=external))


def test_kanji_are_read_in_context_and_spread_over_a_melisma(read):
    result = read(bar("桜"), bar(), bar(), bar("咲"), bar("く"), bar("世"), bar("界"))
    assert [note.lyric for note in main_notes(result)] == [
        "さ",
        "く",
        "ら",
        "さ",
        "く",
        "せ",
        "かい",
    ]
    assert "lyrics in kanji read as kana: 4" in result.report
