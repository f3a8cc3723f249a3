"""Speech to files, a sentence at a time, with subtitles, and timed phonemes for lip-sync."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from engine.audio.levels import stereo_gains
from engine.audio.mixer import Clip, mix
from engine.errors import SaezuriError
from engine.japanese.text.markup import MARKUP
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import Project, Sound, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.casting import cast
from engine.render.phrases import Casting, Phrase, spoken_phrase
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from engine.storage.audio_files import audio_writer
from engine.storage.files import make_folder, write_bytes
from engine.storage.label_files import Label, write_labels
from engine.storage.subtitle_files import Cue, write_subtitles
from engine.voices.performance import Performance

_STREAMING_CACHE_BYTES = 1 << 20
_NAME_CHARACTERS = 16
_LEAD_S = 0.15
"""Silence at a file's start, which many players swallow."""


def shown_text(text: str) -> str:
    """As the user wrote it, without the readings that are given only to the voice."""
    return MARKUP.sub(lambda m: m[m.lastindex - 1] if m.lastindex else "", text).strip()


def _append_labels(labels: list[Label], performance: Performance, origin_s: float) -> None:
    """Keeps them without gap or overlap: what lies between two sentences is one `pau`."""
    first, *spoken, last = performance.phonemes
    silence = Label(labels.pop().start_s, 0.0, "pau") if labels else Label(0.0, 0.0, first.name)
    if origin_s > silence.start_s + 1e-6:
        labels.append(replace(silence, end_s=origin_s))
    labels += [Label(origin_s + p.start_s, origin_s + p.end_s, p.name) for p in (*spoken, last)]


def _write(
    spoken: Iterable[tuple[Sentence, Phrase]],
    path: Path,
    renderer: Renderer,
    *,
    labels: bool,
    srt: bool = False,
    volume_db: float = 0.0,
) -> None:
    """No more than two sentences are held at a time."""
    cues: list[Cue] = []
    timed: list[Label] = []
    clips: list[Clip] = []
    written, origin_s = 0, _LEAD_S
    with audio_writer(path) as append:
        for sentence, phrase in spoken:
            rendered = renderer.render(phrase)
            clip = Clip.at(
                origin_s + rendered.start_s, rendered.samples, stereo_gains(volume_db, 0)
            )
            append(mix(clips, written, clip.start_frame - written, channels=1)[:, 0])
            written = clip.start_frame
            clips = [*(each for each in clips if each.end_frame > written), clip]
            if labels:
                _append_labels(timed, rendered.performance, origin_s)
            length_s = rendered.performance.anchors[-1].end_s
            cues.append(Cue(origin_s, origin_s + length_s, shown_text(sentence.text)))
            origin_s += length_s + sentence.pause_s
        if not clips:
            raise SaezuriError("{path}: there is nothing to say", "nothing-to-say", path=path)
        append(mix(clips, written, clips[-1].end_frame - written, channels=1)[:, 0])
    if labels:
        write_labels(path.with_suffix(".lab"), timed)
    if srt:
        write_subtitles(path.with_suffix(".srt"), cues)


def _write_each(
    spoken: Iterable[tuple[int, Sentence, Phrase]],
    folder: Path,
    renderer: Renderer,
    *,
    labels: bool,
    srt: bool = False,
    volume_db: float = 0.0,
) -> Iterator[Path]:
    """Video editors take a clip's caption from the text file of the same name."""
    for index, sentence, phrase in spoken:
        text = shown_text(sentence.text)
        words = "".join(re.findall(r"\w", text))
        path = make_folder(folder) / f"{index + 1:03}_{words[:_NAME_CHARACTERS]}.wav"
        # They act as soon as the audio appears, so the text is there first.
        write_bytes(path.with_suffix(".txt"), text.encode("utf-8-sig", "replace"))
        _write([(sentence, phrase)], path, renderer, labels=labels, srt=srt, volume_db=volume_db)
        yield path


def speak(
    sentences: Iterable[Sentence],
    out: Path,
    sound: Sound = Sound(),  # noqa: B008
    *,
    labels: bool = False,
    split: bool = False,
    srt: bool = False,
) -> None:
    """Writes each sentence as it comes, to the audio file `out` or, with `split`, to a numbered
    file in the folder `out` with its text beside it. Each audio file gets a .lab with `labels`,
    and subtitles with `srt`."""
    renderer = Renderer(_STREAMING_CACHE_BYTES)
    spoken = (
        (each, spoken_phrase(each, Casting.of(each.voice, each.style, sound)))
        for each in sentences
        if each.phrases
    )
    if split:
        numbered = ((index, each, phrase) for index, (each, phrase) in enumerate(spoken))
        list(_write_each(numbered, out, renderer, labels=labels, srt=srt))
    else:
        _write(spoken, out, renderer, labels=labels, srt=srt)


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
    """Mono audio and text for each sentence of a track, named by its number and first words."""
    speech = _speech_track(project, track)
    spoken = [
        (p.first, speech.sentences[p.first], p.phrase)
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


def sentence_spans_s(project: Project, track: SpeechTrack) -> dict[int, tuple[float, float]]:
    """When each sentence that has something to say is spoken, by its index."""
    spans_s = {}
    for each in Planner().plan(replace(project, tracks=(track,))):
        assert isinstance(each.phrase.part, Sentence)
        length_s = cast(each.phrase.casting.lead).speaker.length_s(each.phrase.part)
        spans_s[each.first] = (each.origin_s, each.origin_s + length_s)
    return spans_s


def export_subtitles(project: Project, track: int, path: Path) -> None:
    """A speech track's text as SRT in the project's time, to go with `export_audio`."""
    speech = _speech_track(project, track)
    spans_s = sentence_spans_s(project, speech).items()
    write_subtitles(path, [Cue(*s, shown_text(speech.sentences[at].text)) for at, s in spans_s])
