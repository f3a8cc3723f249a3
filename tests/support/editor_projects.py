"""One song as other editors save it: two notes, 3/4 after the first bar, and half the tempo from
the second note on, whose pitch is drawn a semitone up."""

import json
import math

from engine.storage.zip_files import zip_bytes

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
        f"<note><t>{t - 1920}</t><dur>480</dur><n>{k}</n><v>64</v><y>{text}</y>"
        "<p>a</p><nStyle/></note>"
        for t, k, text in NOTES
    )
    return f"""<vsq4 xmlns="http://www.yamaha.co.jp/vocaloid/schema/vsq4/"><vVoiceTable/>
    <mixer><vsUnit><tNo>0</tNo></vsUnit></mixer>
    <masterTrack><resolution>480</resolution><preMeasure>2</preMeasure>
    <timeSig><m>0</m><nu>4</nu><de>4</de></timeSig><timeSig><m>3</m><nu>3</nu><de>4</de></timeSig>
    <tempo><t>0</t><v>12000</v></tempo><tempo><t>6240</t><v>6000</v></tempo></masterTrack>
    <vsTrack><tNo>0</tNo><name>Lead</name><vsPart><t>5760</t><playTime>960</playTime>
    <cc><t>480</t><v id="P">4096</v></cc><cc><t>960</t><v id="P">0</v></cc>{notes}</vsPart>
    </vsTrack></vsq4>""".encode()


def ccs():
    notes = "".join(
        f'<Note Clock="{2 * t}" PitchStep="{k - 60}" PitchOctave="4" '
        f'Duration="960" Lyric="{text}※"/>'
        for t, k, text in NOTES
    )
    log_f0 = math.log(440 * 2 ** ((63 - 69) / 12))
    return f"""<Scenario><Generation><SVSS><SoundSources/></SVSS></Generation><Sequence><Scene>
    <SongEditor Partition="61.5"/><Units><Unit Category="SingerSong" Group="g"><Song>
    <Tempo><Sound Clock="0" Tempo="120"/><Sound Clock="4800" Tempo="60"/></Tempo>
    <Beat><Time Clock="0" Beats="4" BeatType="4"/><Time Clock="3840" Beats="3" BeatType="4"/></Beat>
    <Score>{notes}</Score>
    <Parameter><LogF0 Length="800"><Data Index="500" Repeat="200">{log_f0}</Data></LogF0>
    </Parameter></Song></Unit></Units><Groups><Group Id="g" Name="Lead"/></Groups>
    </Scene></Sequence></Scenario>""".encode("utf-16")
