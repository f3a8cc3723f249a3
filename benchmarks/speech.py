"""Speech on held-out texts: the judge's figures, and the errors of the prosody models.

`python -m benchmarks.speech [quality] [everyday] [prosody]`; all three by default.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import corpus, fresh_folder, judge, print_table, run_parts
from benchmarks.recordings import training_recordings
from engine.constants import FRAME_S, Floats
from engine.corpus.recording import Recording
from engine.corpus.speech.alignment import AlignedSpeech, align_speech
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.embedded import Utterance, expect
from engine.hsmm.forward_backward import beam_around
from engine.hsmm.generation import generate
from engine.japanese.text.frontend import open_jtalk
from engine.japanese.text.reading import read_sentences
from engine.project.sentences import Prosody, Sentence
from engine.render.sentence_export import speak
from engine.storage.audio_files import write_audio
from engine.storage.text_files import read_text
from engine.train.speech.trainer import at_vowel_level
from engine.voices.library import speech_model
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.pitch_factors import pitch_factors


def ours(text: str, path: Path, voice: str, prosody: Prosody | None = None) -> None:
    speak(read_sentences(text, like=Sentence("", (), voice, prosody=prosody)), path)


def peer(text: str, path: Path) -> None:
    samples = open_jtalk().tts(text)[0]
    write_audio(path, samples / np.abs(samples).max())


SYSTEMS: dict[str, Callable[[str, Path], None]] = {
    "`pjs`, QT1 prosody": partial(ours, voice="pjs", prosody="qt1"),
    "`pjs`, HSMM prosody": partial(ours, voice="pjs", prosody="hsmm"),
    "`average`": partial(ours, voice="average"),
    "`mei`": partial(ours, voice="mei"),
    "`pyopenjtalk.tts` (Mei)": peer,
}


def _spoken(texts: Sequence[str], say: Callable[[str, Path], None], name: str) -> Path:
    folder = fresh_folder(f"speech/{name}")
    for number, text in enumerate(texts):
        say(text, folder / f"{number}.wav")
        (folder / f"{number}.txt").write_text(text, "utf-8")
    return folder


def _texts(folder: Path) -> list[str]:
    return [read_text(path).strip() for path in sorted(folder.glob("*.txt"))]


def quality() -> None:
    dev = corpus("pjs-speech/dev")

    def rows() -> Iterator[tuple[str, float, float, float]]:
        for number, (name, say) in enumerate(SYSTEMS.items()):
            folder = _spoken(_texts(dev), say, f"dev-{number}")
            likeness = judge("likeness", folder, dev)
            yield name, judge("words", folder), likeness, judge("quality", folder)

    print_table(("voice", "words", "likeness to the reader", "quality"), rows())


def everyday() -> None:
    """Plain, punctuated sentences, three to a clip. `average` has heard one from another reader."""
    texts = [text for name in ("s01", "s03") for text in _texts(corpus(f"common-voice/{name}"))]
    clips = ["".join(texts[at : at + 3]) for at in range(0, len(texts), 3)]
    rows = (
        (name, judge("words", _spoken(clips, say, f"everyday-{number}")))
        for number, (name, say) in enumerate(SYSTEMS.items())
    )
    print_table(("voice", f"words, {len(texts)} everyday sentences"), rows)


def _aligned(recording: Recording, model: AcousticModel) -> AlignedSpeech:
    """As in training: Viterbi, then the HSMM's forward-backward. If anything, that favours the
    HSMM, whose own durations have a say in it."""
    rough = at_vowel_level(align_speech(recording.speech, recording.phrases, model))
    utterance = Utterance(rough.features, rough.script.contexts(model), rough.durations)
    boundaries = expect(model, utterance, beam_around(utterance.boundaries, 15)).boundaries
    return replace(rough, durations=np.diff(boundaries).reshape(rough.durations.shape))


def _measured(aligned: AlignedSpeech) -> tuple[Floats, Floats]:
    """Each phoneme's length, NaN for silences, and each mora's pitch, NaN where it has none."""
    return np.where(aligned.script.owners >= 0, aligned.lengths_ms, np.nan), aligned.mora_pitches()


def _by_qt1(aligned: AlignedSpeech, model: SpeechModel) -> tuple[Floats, Floats]:
    assert model.durations is not None and model.pitch is not None
    lengths_ms = model.durations.predict(aligned.script.contexts(model.acoustic))
    factors = pitch_factors(aligned.script, model.acoustic.phoneme_table)
    return lengths_ms, model.pitch.predict(factors)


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
    parts = (training_recordings(f"pjs-speech/{part}") for part in ("train", "dev"))
    train, dev = ([_aligned(each, model.acoustic) for each in part] for part in parts)
    lengths_ms, pitches = _joined([_measured(each) for each in dev])
    predictions: dict[str, Sequence[Floats | np.floating]] = {
        "the training set's mean": [np.nanmean(x) for x in _joined(list(map(_measured, train)))],
        "HSMM": _joined([_by_hsmm(each, model) for each in dev]),
        "QT1": _joined([_by_qt1(each, model) for each in dev]),
    }

    def errors(differences: Floats) -> tuple[str, str]:
        rms, mean = np.sqrt(np.nanmean(differences**2)), np.nanmean(np.abs(differences))
        return f"{rms:.1f}", f"{mean:.1f}"

    rows = [
        (name, *errors(lengths_ms - ms), *errors(100 * (pitches - midi)))
        for name, (ms, midi) in predictions.items()
    ]
    header = ("phoneme length, RMS ms", "mean absolute", "mora F0, RMS cents", "mean absolute")
    print_table(("prediction", *header), rows)


if __name__ == "__main__":
    run_parts(quality, everyday, prosody)
