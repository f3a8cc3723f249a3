"""Speech on the texts of pjs-speech/dev: the judge's figures, prosody errors, and speed.

`python -m benchmarks.speech [quality] [prosody] [speed]`; all three by default.
"""

import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import corpus, cpu_seconds, fresh_folder, judge, print_table
from engine.constants import FRAME_S, Floats
from engine.formats.audio_files import write_audio
from engine.formats.corpus import read_corpus
from engine.formats.text_files import read_text
from engine.model.speech import SpeechModel
from engine.model.speech_pitch import pitch_factors
from engine.score.project import Sound
from engine.score.speech import Prosody, Sentence
from engine.synth.generation import generate
from engine.synth.phrases import SpokenPhrase
from engine.synth.planning import speech_model
from engine.synth.renderer import Renderer
from engine.text.frontend import open_jtalk
from engine.text.reading import read_sentences
from engine.train.speech import read_recordings
from engine.train.speech_alignment import AlignedSpeech, align_speech


def ours(text: str, voice: str, prosody: Prosody | None = None) -> Floats:
    """From the text on, with nothing cached."""
    sentences = read_sentences(text, like=Sentence("", (), voice, prosody=prosody))
    phrases = (SpokenPhrase(each, Sound(), (None, None)) for each in sentences)
    return np.concatenate([Renderer().render(phrase).samples for phrase in phrases])


def peer(text: str) -> Floats:
    return open_jtalk().tts(text)[0] / 32768


SYSTEMS: dict[str, Callable[[str], Floats]] = {
    "`pjs`, QT1 prosody": partial(ours, voice="pjs", prosody="qt1"),
    "`pjs`, HSMM prosody": partial(ours, voice="pjs", prosody="hsmm"),
    "`average`": partial(ours, voice="average"),
    "`mei`": partial(ours, voice="mei"),
    "`pyopenjtalk.tts` (Mei)": peer,
}


def dev_texts() -> list[Path]:
    return sorted(corpus("pjs-speech/dev").glob("*.txt"))


def quality() -> None:
    def rows() -> Iterator[tuple[str, float, float, float]]:
        for number, (name, say) in enumerate(SYSTEMS.items()):
            folder = fresh_folder(f"speech/{number}")
            for path in dev_texts():
                samples = say(read_text(path).strip())
                write_audio(folder / f"{path.stem}.wav", samples / max(np.abs(samples).max(), 1))
                shutil.copyfile(path, folder / path.name)
            likeness = judge("likeness", folder, corpus("pjs-speech/dev"))
            yield name, judge("words", folder), likeness, judge("quality", folder)

    print_table(("voice", "words", "likeness to the reader", "quality"), rows())


def _aligned(part: str, model: SpeechModel) -> list[AlignedSpeech]:
    recordings = read_recordings(read_corpus(corpus(f"pjs-speech/{part}")))
    return [align_speech(each.features, each.phrases, model.acoustic) for each in recordings]


def _measured(aligned: AlignedSpeech) -> tuple[Floats, Floats]:
    """Each phoneme's length, NaN for silences, and each mora's pitch, NaN where it has none."""
    return np.where(aligned.script.owners >= 0, aligned.lengths_ms, np.nan), aligned.mora_pitches()


def _by_qt1(aligned: AlignedSpeech, model: SpeechModel) -> tuple[Floats, Floats]:
    assert model.durations is not None and model.pitch is not None
    lengths_ms = model.durations.predict(aligned.script.contexts(model.acoustic))
    return lengths_ms, model.pitch.predict(pitch_factors(aligned.script))


def _by_hsmm(aligned: AlignedSpeech, model: SpeechModel) -> tuple[Floats, Floats]:
    """Its F0 is generated with the recording's timing, and then measured as the recording's is."""
    states = model.acoustic.states(aligned.script.contexts(model.acoustic))
    generated = generate(model.acoustic, states, aligned.durations)
    heard = replace(aligned, features=replace(generated, voiced=aligned.features.voiced))
    return states.duration_means.sum(axis=1) * 1000 * FRAME_S, heard.mora_pitches()


def _joined(parts: Sequence[tuple[Floats, Floats]]) -> list[Floats]:
    return [np.concatenate(column) for column in zip(*parts, strict=True)]


def prosody() -> None:
    model = speech_model("pjs")
    train, dev = _aligned("train", model), _aligned("dev", model)
    lengths_ms, pitches = _joined([_measured(each) for each in dev])
    predictions: dict[str, Sequence[Floats | np.floating]] = {
        "the training set's mean": [np.nanmean(x) for x in _joined(list(map(_measured, train)))],
        "HSMM": _joined([_by_hsmm(each, model) for each in dev]),
        "QT1": _joined([_by_qt1(each, model) for each in dev]),
    }

    def rms(errors: Floats) -> float:
        return float(np.sqrt(np.nanmean(errors**2)))

    rows = [
        (name, f"{rms(lengths_ms - ms):.1f}", f"{100 * rms(pitches - midi):.0f}")
        for name, (ms, midi) in predictions.items()
    ]
    print_table(("prediction", "phoneme length, RMS ms", "mora F0, RMS cents"), rows)


def speed() -> None:
    texts = [read_text(path).strip() for path in dev_texts()]
    seconds = {
        name: sum(cpu_seconds(partial(say, text)) for text in texts)
        for name, say in SYSTEMS.items()
    }
    *_, peer_s = seconds.values()
    rows = [(name, own_s, f"{peer_s / own_s:.1f}×") for name, own_s in seconds.items()]
    print_table(("voice", "CPU s for the ten texts", "speed against the peer"), rows)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (quality, prosody, speed)}
    for chosen in sys.argv[1:] or parts:
        parts[chosen]()
