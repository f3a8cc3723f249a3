"""Speech to files, a sentence at a time, with timed phonemes for lip-sync."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from engine.audio.levels import stereo_gains
from engine.audio.mixer import Clip, mix
from engine.errors import SaezuriError
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import Project, Sound, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.phrases import Casting, Phrase, spoken_phrase
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from engine.storage.audio_files import audio_writer
from engine.storage.files import make_folder
from engine.storage.label_files import Label, write_labels
from engine.voices.performance import Performance

_STREAMING_CACHE_BYTES = 1 << 20
_NAME_CHARACTERS = 16
_LEAD_S = 0.15
"""Silence at a file's start, which many players swallow."""


def _append_labels(labels: list[Label], performance: Performance, origin_s: float) -> None:
    """Keeps them without gap or overlap: what lies between two sentences is one `pau`."""
    first, *spoken, last = performance.phonemes
    silence = Label(labels.pop().start_s, 0.0, "pau") if labels else Label(0.0, 0.0, first.name)
    if origin_s > silence.start_s + 1e-6:
        labels.append(replace(silence, end_s=origin_s))
    labels += [Label(origin_s + p.start_s, origin_s + p.end_s, p.name) for p in (*spoken, last)]


def _write(
    spoken: Iterable[tuple[Phrase, float]],
    path: Path,
    renderer: Renderer,
    *,
    labels: bool,
    volume_db: float = 0.0,
) -> None:
    """Each phrase comes with the pause after it. No more than two are held at a time."""
    timed: list[Label] = []
    clips: list[Clip] = []
    written, origin_s = 0, _LEAD_S
    with audio_writer(path) as append:
        for phrase, pause_s in spoken:
            rendered = renderer.render(phrase)
            clip = Clip.at(
                origin_s + rendered.start_s, rendered.samples, stereo_gains(volume_db, 0)
            )
            append(mix(clips, written, clip.start_frame - written, channels=1)[:, 0])
            written = clip.start_frame
            clips = [*(each for each in clips if each.end_frame > written), clip]
            if labels:
                _append_labels(timed, rendered.performance, origin_s)
            origin_s += rendered.performance.anchors[-1].end_s + pause_s
        if not clips:
            raise SaezuriError("{path}: there is nothing to say", "nothing-to-say", path=path)
        append(mix(clips, written, clips[-1].end_frame - written, channels=1)[:, 0])
    if labels:
        write_labels(path.with_suffix(".lab"), timed)


def _write_each(
    spoken: Iterable[tuple[int, str, Phrase]],
    folder: Path,
    renderer: Renderer,
    *,
    labels: bool,
    volume_db: float = 0.0,
) -> Iterator[Path]:
    for index, text, phrase in spoken:
        words = "".join(re.findall(r"\w", re.sub(r"[|｜].*?[}｝]", "", text)))
        path = make_folder(folder) / f"{index + 1:03}_{words[:_NAME_CHARACTERS]}.wav"
        _write([(phrase, 0.0)], path, renderer, labels=labels, volume_db=volume_db)
        yield path


def speak(
    sentences: Iterable[Sentence],
    out: Path,
    sound: Sound = Sound(),  # noqa: B008
    *,
    labels: bool = False,
    split: bool = False,
) -> None:
    """Writes each sentence as it comes, to the audio file `out` or, with `split`, to a numbered
    file in the folder `out`. With `labels`, each audio file gets a .lab beside it."""
    renderer = Renderer(_STREAMING_CACHE_BYTES)
    spoken = (
        (each, spoken_phrase(each, Casting.of(each.voice, each.style, sound)))
        for each in sentences
        if each.phrases
    )
    if split:
        numbered = ((index, each.text, phrase) for index, (each, phrase) in enumerate(spoken))
        list(_write_each(numbered, out, renderer, labels=labels))
    else:
        _write(((phrase, each.pause_s) for each, phrase in spoken), out, renderer, labels=labels)


def _speech_track(project: Project, track: int) -> SpeechTrack:
    speech = project.tracks[track]
    if not isinstance(speech, SpeechTrack) or not any(each.phrases for each in speech.sentences):
        raise SaezuriError(
            "{name}: this track has nothing to say", "nothing-to-say", name=speech.name
        )
    return speech


def export_sentences(
    project: Project,
    track: int,
    folder: Path,
    renderer: Renderer,
    *,
    labels: bool = True,
    progress: Progress = no_progress,
) -> list[Path]:
    """A mono file for each sentence of a speech track, named by its number and first words."""
    speech = _speech_track(project, track)
    spoken = [
        (p.first, speech.sentences[p.first].text, p.phrase)
        for p in Planner().plan(replace(project, tracks=(speech,)))
    ]
    paths: list[Path] = []
    for path in _write_each(
        spoken, folder, renderer, labels=labels, volume_db=speech.mix.volume_db
    ):
        paths.append(path)
        progress(Message("Rendering", "rendering"), len(paths), len(spoken))
    return paths


def export_track_labels(project: Project, track: int, path: Path, renderer: Renderer) -> None:
    """A speech track's phonemes in the project's time, to go with `export_audio`."""
    labels: list[Label] = []
    for placement in Planner().plan(replace(project, tracks=(_speech_track(project, track),))):
        _append_labels(labels, renderer.perform(placement.phrase), placement.origin_s)
    write_labels(path, labels)
