"""What it costs to refuse a file that is past a limit, or damaged at its very end."""

import struct
from collections.abc import Callable

from benchmarks.common import fresh_folder, print_table, sized
from benchmarks.isolated import run_saezuri
from engine.storage import limits
from engine.storage.zip_files import zip_bytes

_FULL = limits.MAX_FILE_BYTES - 1000
_NOTE = "<note><pitch><step>C</step><octave>4</octave></pitch><duration>1</duration></note>"
_CLOSE = '<barline><repeat direction="backward" times="100"/></barline>'
_OPEN = '<barline location="left"><repeat direction="forward"/></barline>'
_PROJECT = '{"format":"saezuri-project","version":1,"tracks":[{"type":"SingingTrack","notes":['


def _score(*bars: str) -> str:
    measures = "".join(f"<measure>{bar}</measure>" for bar in bars)
    return f"<score-partwise><part>{measures}</part></score-partwise>"


def _midi(events: bytes) -> bytes:
    return struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, 480, b"MTrk", len(events)) + events


def _ust(count: int) -> str:
    note = "[#0]\nLength=480\nLyric=あ\nNoteNum=60\n"
    return f"[#SETTING]\n{note * count}[#TRACKEND]\n"


def _ustx(count: int) -> str:
    return (
        "voice_parts:\n- notes:\n"
        + "  - {position: 99999999, duration: 1, tone: 60, lyric: a}\n" * count
    )


CASES: dict[str, Callable[[], str | bytes]] = {
    "too large.mid": lambda: bytes(2 * _FULL),
    "noise.ust": lambda: bytes(range(1, 256)) * (_FULL // 255),
    "zip bomb.mxl": lambda: zip_bytes({"a.xml": bytes(8 * _FULL)}),
    "elements, cut short.xml": lambda: "<a>" + "<b/>" * (limits.MAX_ELEMENTS - 9),
    "nesting.xml": lambda: "<a>" * 999_000 + "</a>" * 999_000,
    "attributes.xml": lambda: "<a " + " ".join(f'a{n}=""' for n in range(990_000)) + "/>",
    "notes.xml": lambda: _score(*[_NOTE * 4] * 40_000),
    "length.xml": lambda: _score(*[_NOTE * 4] * 24_000),
    "repeats.xml": lambda: _score(*[_OPEN + _NOTE] * 9, *[_NOTE + _CLOSE] * 9),
    "events.mid": lambda: _midi(b"\0\x90\x3c\x40" + b"\1\x3c\x40" * (_FULL // 3)),
    "length.mid": lambda: _midi(b"\0\x90\x3c\x40\x7f\x3c\0" * 99_000),
    "notes.ust": lambda: _ust(199_000),
    "length.ust": lambda: _ust(99_000),
    "length.ustx": lambda: _ustx(99_000),
    "values.ustx": lambda: "[" + "[],[]," * 330_000,
    "values.saezuri": lambda: "[" + "[]," * 1_990_000 + "0]",
    "notes.saezuri": lambda: (
        _PROJECT + ",".join(['{"start_tick":0,"length_ticks":1,"key":6}'] * 700_000) + "]}]}"
    ),
    "values.svp": lambda: '{"a":[' + "{}," * 1_990_000 + "0]}",
}
_QUICK_CASES = ("too large.mid", "repeats.xml")


def main() -> None:
    folder, rows = fresh_folder("refusals"), []
    for name in sized(tuple(CASES), _QUICK_CASES):
        content, path = CASES[name](), folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        run = run_saezuri("notes", path)
        answer = run.errors.removeprefix(f"saezuri: {path}: ") if run.status else "ACCEPTED"
        rows.append([name, f"{run.cpu_s:.1f}", run.peak_mb, answer[-90:]])
        path.unlink()
    print_table(["file", "CPU s", "peak MB", "answer"], rows)
    if any(row[-1] == "ACCEPTED" for row in rows):
        raise SystemExit("a bad file was accepted")


if __name__ == "__main__":
    main()
