"""Small UTAU banks, sung by our own voice, of which every phoneme's time is known."""

import zipfile
from dataclasses import replace
from functools import cache

import numpy as np

from engine.dsp.vocoders.synthesis import synthesize
from engine.japanese.kana import KANA_SOUNDS
from engine.japanese.syllables import SINGABLE, Syllable
from engine.storage.audio_files import write_audio
from engine.voices.library import load_voice
from engine.voices.singing.melody import Melody

ROWS = ("あかさなあ", "いきしにい")
NOTE_S = 0.45


def melody(kana, key=60, note_s=NOTE_S):
    sounds = [KANA_SOUNDS.get(each, ("br",)) for each in kana]
    notes = (Syllable(n * note_s, (n + 1) * note_s, key, each) for n, each in enumerate(sounds))
    return Melody(tuple(notes), breaths=False)


@cache
def sung(kana, key, tilt=0.0):
    """The samples, and each phoneme's name and start in ms. `tilt` darkens the voice."""
    performance = load_voice("pjs").perform(melody(kana, key))
    cepstrum = performance.trajectories.cepstrum.copy()
    cepstrum[:, 1] += tilt
    samples = synthesize(replace(performance.trajectories, cepstrum=cepstrum), "fast")
    starts = [
        (p.name, 1000 * (p.start_s - performance.start_s) + 300) for p in performance.phonemes
    ]
    return np.pad(0.5 * samples / np.abs(samples).max(), 14_400), starts


def _lines(kind, name, kana, starts, suffix):
    vowels = [at for at, (phoneme, _) in enumerate(starts) if phoneme in SINGABLE]
    before = "-"
    for mora, at in zip(kana, vowels, strict=True):
        (last, last_ms), (vowel, ms) = starts[at - 1 : at + 1]
        if kind == "VCV" or last in SINGABLE or before == "-":
            yield f"{name}={before} {mora}{suffix},{ms - 300},400,-650,300,100"
        else:
            if kind == "CVVC":
                yield f"{name}={before} {last}{suffix},{last_ms - 150},170,-200,150,70"
            yield f"{name}={mora}{suffix},{last_ms},150,-350,{ms - last_ms},10"
        before = vowel
    yield f"{name}={before} R{suffix},{starts[-1][1] - 200},300,-400,200,100"


def write_set(folder, kind="VCV", key=57, suffix="", tilt=0.0, rows=ROWS):
    folder.mkdir(parents=True, exist_ok=True)
    lines = []
    for kana in rows:
        samples, starts = sung(kana, key, tilt)
        write_audio(folder / f"_{kana}.wav", samples)
        lines += _lines(kind, f"_{kana}.wav", kana, starts, suffix)
    (folder / "oto.ini").write_bytes("\r\n".join(lines).encode("cp932"))
    return folder


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def write_zip(path, files, encoding="cp932"):
    """With names in a code page, and no mark to say which."""

    class Name(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(encoding), self.flag_bits

    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(Name(name), content)
    return path


def contents(folder):
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
