"""The fuzzer's targets for UTAU banks: each text of one, its zip, and the voice made of it."""

import io

import numpy as np
import soundfile

from engine.corpus.bank.reading import read_bank
from engine.errors import SaezuriError
from engine.messages import about
from engine.progress import no_progress, no_warning
from engine.storage.zip_files import zip_bytes
from engine.train.units.samples import pack_samples
from engine.voices.bank.files import open_bank
from engine.voices.bank.profile import profile_of
from engine.voices.bank.sets import read_styles
from tests.support.banks import write_files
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
        for pitches in read_bank(files, read_styles(files, no_warning), no_progress, no_warning):
            if pitches:
                pack_samples(pitches)


def _in_a_bank(name):
    def read(path):
        try:
            _read(write_files(path.with_name("bank"), _files() | {name: path.read_bytes()}))
        except SaezuriError as error:
            raise SaezuriError(about(path.name, error)) from error

    return read


def bank_targets():
    """By file name."""
    texts = {name: Target(_files()[name], _in_a_bank(name)) for name in _TEXTS}
    return texts | {"bank.zip": Target(zip_bytes(_files()), _read)}
