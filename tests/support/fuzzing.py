"""Feeds seeded mutations of our sample files to our readers.

A reader may accept a file or refuse it with one line that names it. Anything else is a fault.
"""

import contextlib
import random
import re
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.japanese.text.reading import read_sentences
from engine.scores.foreign.mending import mend
from engine.scores.score_files import read_score
from engine.scores.writing import write_score
from engine.storage.audio_files import read_audio, write_audio
from engine.storage.dictionary_file import read_dictionary
from engine.storage.json_files import from_json
from engine.storage.label_files import read_labels
from engine.storage.reading import naming
from engine.storage.text_files import read_text
from engine.storage.zip_files import is_zip, unzip, zip_bytes
from engine.studio.session import open_session
from engine.voices.htsvoice.reader import read_htsvoice
from engine.voices.speech.speaker import perform_sentence
from engine.voices.units.inventory_file import read_units
from engine.voices.voice_file import read_voice, save_voice
from gui.settings import FORMAT as SETTINGS
from tests.support import editor_projects as editors
from tests.support import scores as s
from tests.support.htsvoices import htsvoice, read_and_speak

SLOWEST_S = 5
_NUMBERS = [b"0", b"-1", b"1", b"255", b"0.001", b"1e308", b"nan", b"", b"99999999999", b"9" * 5000]
_WORDS = [b"null", b"[]", b"{}", b'"', b"\0", b"\xff", b"\n", b"<", b"&", b"*a", "ー".encode()]


@dataclass(frozen=True)
class Target:
    sample: bytes
    read: Callable[[Path], object]


def _swap(data, chance, pattern, choices):
    found = list(re.finditer(pattern, data[:100_000]))
    if not found:
        return data
    token = chance.choice(found)
    return data[: token.start()] + chance.choice(choices) + data[token.end() :]


def _mutate_once(data, chance):
    at, other = sorted(chance.randrange(len(data) + 1) for _ in range(2))
    tokens = rb"<[^<>]*>|[^\n<]+\n?|\n"
    pieces = re.findall(tokens, data[:100_000]) or [b""]
    return chance.choice(
        [
            lambda: data[:at] + chance.randbytes(1) + data[at + 1 :],
            lambda: data[:at] + chance.choice(_WORDS) + data[at:],
            lambda: data[:at] + data[at + chance.randint(1, 8) :],
            lambda: data[:other] + data[at:],
            lambda: data[:other],
            lambda: _swap(data, chance, rb"-?\d+(\.\d+)?", _NUMBERS),
            lambda: _swap(data, chance, rb"-?\d+(\.\d+)?", _NUMBERS),
            lambda: _swap(data, chance, rb'"[^"]*"|\[[^][]*\]|\{[^{}]*\}', [*_WORDS[:3], b'""']),
            lambda: _swap(data, chance, tokens, [b"", chance.choice(pieces)]),
            lambda: _swap(data, chance, rb"<[^<>]*/>", [p for p in pieces if b"/>" in p] or [b""]),
        ]
    )()


def mutate(data, seed):
    """Mostly inside a zip file, whose checksums would otherwise catch everything."""
    chance = random.Random(seed)
    if is_zip(data) and chance.random() < 0.8:
        members = unzip(data)
        names = [name for name in members if name.endswith(("json", "xml"))] * len(members)
        name = chance.choice([*members, *names])
        return zip_bytes(members | {name: mutate(members[name], seed + 1)})
    for _ in range(chance.choice([1, 1, 1, 2, 4])):
        data = _mutate_once(data, chance)
    return data


def fault(target, path, seed):
    """What went wrong with this mutation, which is left at `path`; None if nothing did."""
    path.write_bytes(mutate(target.sample, seed))
    start = time.process_time()
    try:
        target.read(path)
    except SaezuriError as error:
        if "\n" in str(error) or path.name not in str(error) or len(str(error)) > 600:
            return f"not one short line that names the file: {str(error)[:300]!r}"
    except Exception:
        return traceback.format_exc(limit=-2)
    seconds = time.process_time() - start
    return f"took {seconds:.0f} s" if seconds > SLOWEST_S else None


def _read_and_export(path):
    """What was accepted must also be fit to use."""
    project = read_score(path).project
    endings = [".saezuri", ".mid", ".musicxml", ".ust", ".ustx", ".full.lab"]
    written = path.with_name("written" + endings[path.stat().st_size % len(endings)])
    with contextlib.suppress(SaezuriError):
        write_score(project, written)


def _mend(path):
    with naming(path):
        mend(path.read_bytes(), path.suffix, None)


def score_targets(folder):
    signs = s.direction("<segno/><dynamics><p/></dynamics>", 'tempo="90"')
    grace = "<note><grace/><pitch><step>D</step><octave>4</octave></pitch></note>"
    xml = s.musicxml(
        s.OPEN + signs + grace + s.xml_note("C4", 4, "あ_", "か", extra='<tie type="start"/>'),
        s.ending("1", s.direction('<wedge type="crescendo"/>') + s.xml_note("C4", 4), True),
        s.ending("2", s.xml_note(None, 2) + s.xml_note("E4", 2, "い")),
        s.direction(sound='tocoda="c"') + "<backup><duration>1</duration></backup>",
        s.xml_note("G4", 4, "う", extra="<voice>2</voice>") + s.direction("<words>D.S.</words>"),
        s.direction("<coda/>") + s.xml_note("C5", 4, "え"),
    ).encode()
    bend = ("a ら_C4", "Tempo=90,5", "PBS=-50;3", "PBW=150,100", "PBY=12.5,", "VBR=65,200,35")
    bend += ("Intensity=80", "Flags=g-5B30")
    midi = s.midi(
        [s.tempo(0, 100), s.meta(0, 0x58, b"\3\2\0\0")], s.lyrics("そら") + s.melody(60, 62)
    )
    samples = {
        "song.musicxml": xml,
        "song.mxl": zip_bytes({"song.xml": xml}),
        "song.mid": midi + s.chunk([s.meta(0, 7, "$Lyrc:1:0:JP"), *s.lyrics("うみ")], b"XFKM"),
        "song.vsq": s.vocaloid_midi(),
        "song.ust": s.ust("そ", bend, "R", ("の", "PitchBend=-9,5,0")).encode("cp932"),
        "song.ustx": s.USTX.encode(),
        "song.ccs": editors.ccs().decode("utf-16").encode(),
        "song.saezuri": _saved("version-1.saezuri"),
    }
    write_score(s.imported(folder, "seed.mid", midi).project, folder / "seed.full.lab")
    samples["song.full.lab"] = (folder / "seed.full.lab").read_bytes()
    own = (editors.svp, editors.vpr, editors.vsqx, editors.ccst, editors.tssln, editors.vvproj)
    samples |= {f"song.{make.__name__}": make() for make in own}
    targets = {name: Target(sample, _read_and_export) for name, sample in samples.items()}
    return targets | {"song.ufdata": Target(editors.ufdata(), _mend)}


def _saved(name):
    return (Path(__file__).parent.parent / "data" / name).read_bytes()


def _read_settings(path):
    with naming(path):
        from_json(SETTINGS, read_text(path))


def _read_voice_and_speak(path):
    model = read_voice(path).speech
    with contextlib.suppress(SaezuriError):
        if model:
            performance = perform_sentence(next(read_sentences("あか？")), model)
            assert np.isfinite(synthesize(performance.trajectories, "fast")).all()


def other_targets(folder):
    write_audio(folder / "seed.wav", np.linspace(-1, 1, 40))
    (folder / "seed.htsvoice").write_bytes(htsvoice())
    save_voice(read_htsvoice(folder / "seed.htsvoice"), folder / "seed.voice")
    session = _saved("version-1-studio/session.json")
    return {
        "take.lab": Target(b"0 5000000 sil\n5000000 9000000 a\n", read_labels),
        "take.txt": Target("今日は晴れです。\r\n".encode("cp932"), read_text),
        "take.wav": Target((folder / "seed.wav").read_bytes(), lambda p: read_audio(p).mono_48k()),
        "takes.units": Target(_saved("version-1.units"), read_units),
        "toy.htsvoice": Target(htsvoice(), read_and_speak),
        "toy.voice": Target((folder / "seed.voice").read_bytes(), _read_voice_and_speak),
        "dictionary.json": Target(_saved("version-1-dictionary.json"), read_dictionary),
        "settings.json": Target(_saved("version-1-settings.json"), _read_settings),
        "session.json": Target(session, lambda path: open_session(path.parent)),
    }


def all_targets(folder):
    """By file name."""
    return score_targets(folder) | other_targets(folder)
