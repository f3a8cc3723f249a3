"""The fuzzer's targets for UTAU banks: each text of one, its zip, and the voice made of it."""

import contextlib
import io
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile

from engine.corpus.bank.reading import read_bank
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.messages import about
from engine.progress import no_progress, no_warning
from engine.storage.zip_files import zip_bytes
from engine.train.units.samples import pack_samples
from engine.voices.bank.files import open_bank
from engine.voices.bank.profile import profile_of
from engine.voices.bank.sets import read_styles
from engine.voices.units.bank import Bank
from engine.voices.voice import Profile, Style
from engine.voices.voice_file import read_voice, read_voice_header, save_voice
from tests.support.banks import melody, write_files
from tests.support.fuzzing import Target

_TEXTS = {
    "oto.ini": "か.wav=- かS,10,60,-300,80,20\nか.wav=a k,100,60,20,50,20\nか.wav=,120,60,0,90,9\n"
    "か.wav=a R,50,60,-200,200,20\nか.wav=息,0,0,100,0,0\nか.wav=a あ,0,0,0,150,0\n",
    "character.txt": "name=試し\nimage=icon.bmp\nauthor=誰か\n",
    "character.yaml": 'name: x\nsubbanks:\n- color: "Power"\n  prefix: ""\n  suffix: S\n',
    "prefix.map": "C4\t\t\nC5\t\t↑\n",
}


def _files():
    wav = io.BytesIO()
    soundfile.write(wav, np.arange(3200) % 40 / 100 - 0.2, 8000, format="WAV")
    texts = {name: text.encode("cp932") for name, text in _TEXTS.items()}
    return texts | {"か.wav": wav.getvalue(), "icon.bmp": b"BM"}


def _read(path):
    """All but the adaptation, which is slow and sees only what has been checked."""
    with open_bank(path) as files:
        profile_of(files)
        styles = read_bank(files, read_styles(files, no_warning), no_progress, no_warning)
        return [pack_samples(pitches) for pitches in styles if pitches]


def _in_a_bank(name):
    def read(path):
        try:
            _read(write_files(path.with_name("bank"), _files() | {name: path.read_bytes()}))
        except SaezuriError as error:
            raise SaezuriError(about(path.name, error)) from error

    return read


def _stored_voice(folder):
    """The toy bank's samples beside a small voice's models."""
    voice = read_voice(Path(__file__).parent.parent / "data" / "version-1.voice")
    means = (model.acoustic.spectrum.means for model in (voice.singing, voice.speech))
    samples = _read(write_files(folder / "seed-bank", _files()))[0]
    bank = Bank(samples, 0.4, *(np.zeros(each.shape, np.float16) for each in means))
    styles = (Style("strong", aliases=("S",), bank=bank),)
    voice = replace(voice, bank=bank, styles=styles, profile=Profile("試し", known_as=("x",)))
    save_voice(voice, folder / "seed-bank.voice")
    return (folder / "seed-bank.voice").read_bytes()


def _read_and_sing(path):
    read_voice_header(path)
    voice = read_voice(path)
    with contextlib.suppress(SaezuriError):
        for style in ("", "strong"):
            performance = voice.cast(style, 0.2).perform(melody("かあ息か"))
            assert np.isfinite(synthesize(performance.trajectories, "fast")).all()


def bank_targets(folder):
    """By file name."""
    texts = {name: Target(_files()[name], _in_a_bank(name)) for name in _TEXTS}
    return texts | {
        "bank.zip": Target(zip_bytes(_files()), _read),
        "bank.voice": Target(_stored_voice(folder), _read_and_sing),
    }
