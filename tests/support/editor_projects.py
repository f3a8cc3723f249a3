"""One song as other editors save it: two notes, 3/4 after the first bar, and half the tempo from
the second note on, whose pitch is drawn a semitone up."""

import json
import math
import struct
from xml.etree.ElementTree import fromstring

from engine.storage.zip_files import zip_bytes

NOTES = [(1920, 60, "そ"), (2400, 62, "ら")]
BLICKS = 1_470_000


def svp_group(*notes, uuid="g", **parameters):
    """A quarter note for each lyric, or for each record of further fields."""
    usual = {"duration": 480 * BLICKS, "lyrics": "あ", "pitch": 60}
    fields = ({"lyrics": note} if isinstance(note, str) else note for note in notes)
    records = [{"onset": 480 * at * BLICKS, **usual, **each} for at, each in enumerate(fields)]
    curves = {name: {"points": points} for name, points in parameters.items()}
    return {"uuid": uuid, "notes": records, "parameters": curves}


def svp_of(*tracks, library=(), time=None):
    time = time or {"tempo": [{"position": 0, "bpm": 120}]}
    root = {"version": 113, "time": time, "library": library, "tracks": tracks}
    return json.dumps(root).encode() + b"\0"


def svp():
    # One tick too long, as happens after importing MIDI.
    notes = [
        {"onset": t * BLICKS, "duration": (480 + (k == 60)) * BLICKS, "lyrics": text, "pitch": k}
        for t, k, text in NOTES
    ]
    points = [2400 * BLICKS, 0, 2410 * BLICKS, 100, 2870 * BLICKS, 100, 2880 * BLICKS, 0]
    time = {
        "meter": [{"index": i, "numerator": n, "denominator": 4} for i, n in [(0, 4), (1, 3)]],
        "tempo": [{"position": 0, "bpm": 120}, {"position": 2400 * BLICKS, "bpm": 60}],
    }
    track = {"name": "Lead", "groups": [{"groupID": "g", "blickOffset": 0, "pitchOffset": 0}]}
    return svp_of(track, library=[svp_group(*notes, pitchDelta=points)], time=time)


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
    return vpr_of(song)


def vpr_of(song):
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


def ccst():
    text = ccs().decode("utf-16")
    return (
        f"<Definition>{text[text.index('<Units>') : text.index('</Scene>')]}</Definition>".encode()
    )


def _counted(number):
    size = (number.bit_length() + 7) // 8
    return bytes([size]) + number.to_bytes(size, "little")


def _variant(value):
    if isinstance(value, bytes):
        return b"\x08" + value
    if value.isdigit():
        return b"\x01" + struct.pack("<i", int(value))
    if value.replace(".", "").isdigit():
        return b"\x04" + struct.pack("<d", float(value))
    return b"\x05" + value.encode() + b"\0"


def _value_tree(element):
    fields = element.attrib | ({"Value": element.text} if element.tag == "Data" else {})
    data = element.tag.encode() + b"\0" + _counted(len(fields))
    for name, value in fields.items():
        data += name.encode() + b"\0" + _counted(len(_variant(value))) + _variant(value)
    return data + _counted(len(element)) + b"".join(map(_value_tree, element))


def tssln(header=b"VST3" + bytes(44)):
    song = fromstring(ccs()).find(".//Song")
    state = fromstring("<StateInformation/>")
    state.extend([song, song.find("Parameter")])
    song.remove(state[1])
    root = fromstring('<TSSolution><Tracks><Track Type="0" Name="Lead"/></Tracks></TSSolution>')
    root[0][0].set("PluginData", header + _value_tree(state) + b"List")
    return _value_tree(root)


def talk():
    def phrase(accent, *morae, **more):
        rows = [dict(zip(("text", "vowel", "consonant"), m.split(), strict=False)) for m in morae]
        return {"moras": rows, "accent": accent, **more}

    phrases = [
        phrase(1, "ハ a h", "シ I sh", pauseMora={"text": "、", "vowel": "pau"}),
        phrase(2, "ア a", "メ e m", isInterrogative=True),
    ]
    query = {
        "accentPhrases": phrases,
        "speedScale": 1.25,
        "pitchScale": 0.03,
        "intonationScale": 0.5,
    }
    items = {"b": {"text": ""}, "a": {"text": "橋、雨？", "query": query}}
    return {"audioKeys": ["a", "b"], "audioItems": items}


def vvproj():
    notes = [{"position": t, "duration": 480, "noteNumber": k, "lyric": s} for t, k, s in NOTES]
    track = {"name": "Lead", "notes": notes, "pitchEditData": [-1] * 235 + [311.1] * 93}
    song = {
        "tempos": [{"position": 0, "bpm": 120.0}, {"position": 2400, "bpm": 60}],
        "timeSignatures": [
            {"measureNumber": i, "beats": n, "beatType": 4} for i, n in [(1, 4), (2, 3)]
        ],
        "tracks": {"t": track},
        "trackOrder": ["t"],
    }
    return json.dumps({"talk": talk(), "song": song}).encode()
