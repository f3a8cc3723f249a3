"""What the adaptation benchmarks share: voices that read held-out texts."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.common import OUT, fresh_folder
from benchmarks.distortion import warp_path
from engine.corpus.alignment.to_model import loud_frames
from engine.corpus.feature_cache import analyse_file
from engine.corpus.folder import CorpusItem
from engine.dsp.cepstrum import distortion_db
from engine.japanese.text.reading import read_phrases
from engine.project.project import Project, Sound, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import export_audio
from engine.storage.text_files import read_text
from engine.voices.speech.speaker import perform_sentence
from engine.voices.voice import Voice
from engine.voices.voice_file import save_voice

_COMPARED_COEFFICIENTS = 25


def saved(name: str, voice: Voice) -> str:
    """The path of its file, which is how a project names it."""
    OUT.mkdir(parents=True, exist_ok=True)
    save_voice(voice, OUT / f"{name}.voice")
    return str(OUT / f"{name}.voice")


def _sentence(item: CorpusItem, voice: str = "") -> Sentence:
    assert item.text is not None
    text = read_text(item.text).strip()
    return Sentence(text, read_phrases(text), voice)


def read_out(
    name: str, voice: Voice, items: Sequence[CorpusItem], units: str | None = None
) -> Path:
    """A folder of the items' texts, spoken, for the judge."""
    folder, path = fresh_folder(name), saved(name, voice)
    for item in items:
        sentence = _sentence(item, path)
        export_audio(
            Project(tracks=(SpeechTrack(sentences=(sentence,), sound=Sound(units=units)),)),
            folder / f"{item.name}.wav",
        )
        (folder / f"{item.name}.txt").write_text(sentence.text, "utf-8")
    return folder


def recordings(name: str, items: Sequence[CorpusItem]) -> Path:
    folder = fresh_folder(name)
    for item in items:
        shutil.copyfile(item.audio, folder / item.audio.name)
    return folder


def speech_distortion_db(voice: Voice, items: Sequence[CorpusItem]) -> float:
    """Over c1 to c24 of the recordings' loud frames, matched by time warping and not by a model."""
    assert voice.speech is not None
    parts = []
    for item in items:
        spoken = perform_sentence(_sentence(item), voice.speech).trajectories
        recorded, made = (
            each.cepstrum[loud_frames(each), :_COMPARED_COEFFICIENTS]
            for each in (analyse_file(item.audio, singing=False), spoken)
        )
        parts.append(distortion_db(recorded, made[warp_path(recorded[:, 1:], made[:, 1:])]))
    return float(np.concatenate(parts).mean())
