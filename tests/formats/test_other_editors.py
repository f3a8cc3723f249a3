"""Each file is one song: two notes, 3/4 after the first bar, and half the tempo from the second
note on, whose pitch is drawn a semitone up."""

import json
import math
import subprocess
import sys

import pytest

from engine.errors import SaezuriError
from engine.formats import other_editors
from engine.formats.importing import finish
from engine.formats.libresvip_mending import mend
from engine.formats.libresvip_process import load_draft
from engine.formats.timelines import value_at
from engine.formats.zip_files import zip_bytes
from engine.score.tempo import Meter
from tests.support.scores import imported, main_notes, midi, midi_note, rows

NOTES = [(1920, 60, "そ"), (2400, 62, "ら")]
BLICKS = 1_470_000


def svp():
    def note(tick, key, lyric):
        # One tick too long, as happens after importing MIDI.
        timing = {"onset": tick * BLICKS, "duration": (480 + (key == 60)) * BLICKS}
        return {**timing, "lyrics": lyric, "phonemes": "", "pitch": key, "attributes": {}}

    points = [2400 * BLICKS, 0, 2410 * BLICKS, 100, 2870 * BLICKS, 100, 2880 * BLICKS, 0]
    group = {"name": "main", "uuid": "g", "notes": [note(*n) for n in NOTES]}
    group["parameters"] = {"pitchDelta": {"mode": "linear", "points": points}}
    time = {
        "meter": [{"index": i, "numerator": n, "denominator": 4} for i, n in [(0, 4), (1, 3)]],
        "tempo": [{"position": 0, "bpm": 120}, {"position": 2400 * BLICKS, "bpm": 60}],
    }
    track = {"name": "Lead", "mainGroup": group, "mainRef": {"groupID": "g"}}
    return json.dumps({"version": 113, "time": time, "tracks": [track]}).encode() + b"\0"


def ufdata():
    notes = [{"key": k, "tickOn": t, "tickOff": t + 480, "lyric": text} for t, k, text in NOTES]
    pitch = {"ticks": [2400, 2870, 2880], "values": [63, 63, None], "isAbsolute": True}
    project = {
        "name": "Song",
        "tracks": [{"name": "Lead", "notes": notes, "pitch": pitch}],
        "timeSignatures": [
            {"measurePosition": i, "numerator": n, "denominator": 4} for i, n in [(0, 4), (1, 3)]
        ],
        "tempos": [{"tickPosition": 0, "bpm": 120}, {"tickPosition": 2400, "bpm": 60}],
        "measurePrefix": 4,
    }
    return json.dumps({"formatVersion": 1, "project": project}, ensure_ascii=False).encode("cp932")


def vpr():
    notes = [
        {
            "lyric": text,
            "phoneme": "a",
            "pos": t - 1920,
            "duration": 480,
            "number": k,
            "velocity": 64,
        }
        for t, k, text in NOTES
    ]
    bend = {"name": "pitchBend", "events": [{"pos": 480, "value": 4096}, {"pos": 960, "value": 0}]}
    part = {"pos": 1920, "duration": 960, "notes": notes, "controllers": [bend]}
    master = {
        "tempo": {"events": [{"pos": 0, "value": 12000}, {"pos": 2400, "value": 6000}]},
        "timeSig": {"events": [{"bar": i, "numer": n, "denom": 4} for i, n in [(0, 4), (1, 3)]]},
    }
    song = {"masterTrack": master, "tracks": [{"type": 0, "name": "Lead", "parts": [part]}]}
    return zip_bytes({"Project\\sequence.json": json.dumps(song).encode()})


def vsqx():
    notes = "".join(
        f"<note><t>{t - 1920}</t><dur>480</dur><n>{k}</n><v>64</v><y>{text}</y><p>a</p><nStyle/></note>"
        for t, k, text in NOTES
    )
    return f"""<vsq4 xmlns="http://www.yamaha.co.jp/vocaloid/schema/vsq4/"><vVoiceTable/>
    <mixer><vsUnit><tNo>0</tNo></vsUnit></mixer>
    <masterTrack><resolution>480</resolution><preMeasure>2</preMeasure>
    <timeSig><m>0</m><nu>4</nu><de>4</de></timeSig><timeSig><m>3</m><nu>3</nu><de>4</de></timeSig>
    <tempo><t>0</t><v>12000</v></tempo><tempo><t>6240</t><v>6000</v></tempo></masterTrack>
    <vsTrack><tNo>0</tNo><name>Lead</name><vsPart><t>5760</t><playTime>960</playTime>
    <cc><t>480</t><v id="P">4096</v></cc><cc><t>960</t><v id="P">0</v></cc>{notes}</vsPart></vsTrack>
    </vsq4>""".encode()


def ccs():
    notes = "".join(
        f'<Note Clock="{2 * t}" PitchStep="{k - 60}" PitchOctave="4" Duration="960" Lyric="{text}※"/>'
        for t, k, text in NOTES
    )
    log_f0 = math.log(440 * 2 ** ((63 - 69) / 12))
    return f"""<Scenario><Generation><SVSS><SoundSources/></SVSS></Generation><Sequence><Scene>
    <SongEditor Partition="61.5"/><Units><Unit Category="SingerSong" Group="g"><Song>
    <Tempo><Sound Clock="0" Tempo="120"/><Sound Clock="4800" Tempo="60"/></Tempo>
    <Beat><Time Clock="0" Beats="4" BeatType="4"/><Time Clock="3840" Beats="3" BeatType="4"/></Beat>
    <Score>{notes}</Score>
    <Parameter><LogF0 Length="800"><Data Index="500" Repeat="200">{log_f0}</Data></LogF0></Parameter>
    </Song></Unit></Units><Groups><Group Id="g" Name="Lead"/></Groups></Scene></Sequence>
    </Scenario>""".encode("utf-16")


def assert_is_the_song(result):
    assert rows(result) == [(2, 2.5, 60, "そ"), (2.5, 3.5, 62, "ら")]
    assert result.project.tempo_map.meters == (Meter(0, 4, 4), Meter(1920, 3, 4))
    curve = [point for piece in main_notes(result)[1].edits.pitch_drawn for point in piece]
    assert [value_at(curve, at) for at in (0.2, 0.8)] == pytest.approx([100, 100], abs=30)


@pytest.mark.parametrize("make", [svp, ufdata, vpr, vsqx])
def test_timing_and_pitch_survive_libresvip(tmp_path, make):
    """In this process, so that libresvip is imported once."""
    path = tmp_path / f"song.{make.__name__}"
    mended = mend(make(), path.suffix, None)
    path.write_bytes(mended.data)
    draft = load_draft(path, with_pitch=True)
    draft.meters = mended.meters or draft.meters
    assert_is_the_song(finish(draft))


@pytest.mark.parametrize(("name", "make"), [("歌.CCS", ccs), ("歌 1.UFDATA", ufdata)])
def test_the_whole_path(tmp_path, name, make):
    assert_is_the_song(imported(tmp_path, name, make()))


def test_a_file_that_libresvip_refuses_gives_one_line(tmp_path):
    with pytest.raises(SaezuriError, match=r"^\S+song\.ufdata: cannot be read as a \.ufdata .+$"):
        imported(tmp_path, "song.ufdata", '{"project": 3}')


def test_a_slow_reader_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(other_editors, "MAX_LIBRESVIP_S", 0.01)
    with pytest.raises(SaezuriError, match="takes longer"):
        imported(tmp_path, "song.ufdata", ufdata())


def test_our_own_readers_load_nothing_heavy(tmp_path):
    (tmp_path / "song.mid").write_bytes(midi(midi_note(0, 480, 60)))
    code = (
        "import pathlib, sys; from engine.formats.scores import read_score;"
        "read_score(pathlib.Path(sys.argv[1])); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, tmp_path / "song.mid"], text=True)
    assert not {"libresvip", "pydantic", "pyopenjtalk", "numpy"} & set(loaded.split())
