"""Small score files, written the way other programs write them."""

import struct

from engine.japanese.sung_notes import sung_notes
from engine.scores.score_files import read_score


def imported(folder, name, content, **options):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_score(path, **options)


def main_notes(result):
    return result.project.tracks[result.main_track].notes


def rows(result):
    """(start_s, end_s, key, lyric) of the main track."""
    notes = sung_notes(result.project.tracks[result.main_track], result.project.tempo_map)
    return [(round(n.start_s, 3), round(n.end_s, 3), n.key, n.lyric) for n in notes]


def words(result):
    return "".join(note.lyric for note in main_notes(result))


def _variable(value):
    groups = [value & 0x7F]
    while value := value >> 7:
        groups.insert(0, value & 0x7F | 0x80)
    return bytes(groups)


def meta(tick, kind, data):
    data = data.encode() if isinstance(data, str) else data
    return tick, bytes([0xFF, kind]) + _variable(len(data)) + data


def tempo(tick, bpm):
    return meta(tick, 0x51, round(60e6 / bpm).to_bytes(3))


def midi_note(start, length, key, channel=0):
    on, off = bytes([0x90 | channel, key, 90]), bytes([0x80 | channel, key, 0])
    return [(start, on), (start + length, off)]


def melody(*keys, channel=0):
    return [e for i, key in enumerate(keys) for e in midi_note(480 * i, 480, key, channel)]


def lyrics(texts, encoding="utf-8", kind=5, start=0):
    return [meta(start + 480 * i, kind, text.encode(encoding)) for i, text in enumerate(texts)]


def chunk(events, name=b"MTrk"):
    body, now = b"", 0
    for tick, data in sorted(events, key=lambda event: event[0]):
        body, now = body + _variable(tick - now) + data, tick
    return name + struct.pack(">I", len(body) + 4) + body + b"\0\xff\x2f\0"


def midi(*tracks, division=480):
    header = struct.pack(">4sIHHH", b"MThd", 6, len(tracks) > 1, len(tracks), division)
    return header + b"".join(map(chunk, tracks))


def vocaloid_midi():
    text = (
        "[Common]\nName=主旋律\n[Master]\nPreMeasure=2\n[EventList]\n0=ID#0000\n3840=ID#0001\n"
        "4320=ID#0002\n5000=EOS\n[ID#0000]\nType=Singer\n[ID#0001]\nType=Anote\nLength=480\n"
        "Note#=60\nLyricHandle=h#0001\n[ID#0002]\nType=Anote\nLength=480\nNote#=62\n"
        'LyricHandle=h#0002\n[h#0001]\nL0="そ","s o",0,64\n[h#0002]\nL0="ら","4 a",0,64\n'
        "[PitchBendBPList]\n4320=4096\n"
    ).encode("cp932")
    # Pieces of an odd length cut through the kana.
    pieces = [meta(0, 1, b"DM:%04d:" % i + text[i : i + 7]) for i in range(0, len(text), 7)]
    return midi([tempo(0, 120), tempo(4320, 60)], pieces)


def xml_note(pitch="C4", duration=4, *verses, extra=""):
    """`pitch` is None for a rest. A verse of None has no syllable; one ending in _ is extended."""
    body = "<rest/>"
    if pitch:
        body = f"<pitch><step>{pitch[0]}</step><octave>{pitch[1]}</octave></pitch>"
    for number, verse in enumerate(verses, 1):
        if verse:
            extend = "<extend/>" * verse.endswith("_")
            extra += f'<lyric number="{number}"><text>{verse.rstrip("_")}</text>{extend}</lyric>'
    return f"<note>{body}<duration>{duration}</duration>{extra}</note>"


def direction(kind="", sound=""):
    sound = sound and f"<sound {sound}/>"
    return f"<direction><direction-type>{kind}</direction-type>{sound}</direction>"


OPEN = '<barline location="left"><repeat direction="forward"/></barline>'
CLOSE = '<barline location="right"><repeat direction="backward"/></barline>'


def ending(numbers, content, closes=False):
    start = f'<barline location="left"><ending number="{numbers}" type="start"/></barline>'
    stop = f'<barline><ending number="{numbers}" type="stop"/></barline>'
    return start + content + stop + CLOSE * closes


def musicxml(*bars, declared="UTF-8", doctype=""):
    opening = (
        "<attributes><divisions>1</divisions><time><beats>4</beats><beat-type>4</beat-type></time>"
        '</attributes><sound tempo="120"/>'
    )
    measures = "\n".join(
        f"<measure>{opening * (not i)}{bar}</measure>" for i, bar in enumerate(bars)
    )
    return (
        f'<?xml version="1.0" encoding="{declared}"?>\n{doctype}<score-partwise>\n'
        f'<part id="P1">\n{measures}\n</part>\n</score-partwise>\n'
    )


def ust(*notes, settings="Tempo=120.00", header="[#{:04}]"):
    """Each note is a lyric, or a lyric and further lines."""
    lines = ["[#VERSION]", "UST Version1.2", "[#SETTING]", settings]
    for index, note in enumerate(notes):
        lyric, *more = [note] if isinstance(note, str) else note
        lines += [header.format(index), "Length=480", f"Lyric={lyric}", "NoteNum=60", *more]
    return "\r\n".join([*lines, "[#TRACKEND]", ""])


USTX = """\
name: 歌
time_signatures:
- {bar_position: 0, beat_per_bar: 3, beat_unit: 4}
tempos:
- {position: 0, bpm: 120}
- {position: 1440, bpm: 60}
tracks:
- {track_name: Lead}
voice_parts:
- track_no: 0
  position: 960
  notes:
  - position: 0
    duration: 500
    tone: 60
    lyric: no
    vibrato: {length: 50, period: 200, depth: 40}
  - position: 480
    duration: 480
    tone: 62
    lyric: +~
    pitch:
      data:
      - {x: -50, y: 0, shape: l}
      - {x: 100, y: 15, shape: l}
      - {x: 300, y: 0, shape: io}
      snap_first: true
  - {position: 960, duration: 240, tone: 62, lyric: br}
  curves:
  - {abbr: pitd, xs: [0, 240, 470], ys: [0, 80, 0]}
wave_parts: []
"""
