"""A project's sound from start to end, a block at a time."""

import math
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from engine.audio.levels import stereo_gains
from engine.audio.mixer import Clip, mix
from engine.constants import SAMPLE_RATE, Floats
from engine.errors import SaezuriError
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import AudioTrack, Project, Track
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from engine.storage.audio_files import audio_writer, read_audio

_BLOCK_SAMPLES = 2 * SAMPLE_RATE
_RENDERING = Message("Rendering", "rendering")
_ONE_PASS_CACHE_BYTES = 32 * 2**20


def export_audio(
    project: Project,
    path: Path,
    renderer: Renderer | None = None,
    *,
    track: int | None = None,
    span_s: tuple[float, float] | None = None,
    rate: int = SAMPLE_RATE,
    bits: int = 16,
    progress: Progress = no_progress,
) -> None:
    """Writes the mix, or one track even if it is muted, as WAV, FLAC, MP3 or Ogg.

    The file runs from the project's time 0 to the last sound, or over exactly `span_s`: stems
    with one span, such as `whole_span_s`, line up. It is mono unless a track is panned or is a
    recording. MP3 and Ogg take no notice of `bits`.
    """
    if span_s and not 0 <= span_s[0] < span_s[1] < math.inf:
        raise SaezuriError("{path}: the range to export is empty", "empty-range", path=path)
    tracks = _chosen(project, track)
    with audio_writer(Path(path), _channels(tracks), rate, bits) as append:
        for block in _blocks(project, tracks, renderer, progress, span_s):
            append(block)


def render_audio(
    project: Project, renderer: Renderer | None = None, *, track: int | None = None
) -> Floats:
    """What `export_audio` writes, as float32 at 48 kHz: (samples,) or (samples, 2)."""
    return np.concatenate(list(_blocks(project, _chosen(project, track), renderer, no_progress)))


def whole_span_s(project: Project) -> tuple[float, float]:
    """From time 0 until every track, muted or not, is silent."""
    ends_s = [each.end_s for each in Planner().plan(project)]
    for track in project.tracks:
        if isinstance(track, AudioTrack):
            ends_s.append(track.offset_s + read_audio(Path(track.path)).length_s)
    return 0.0, max(ends_s, default=0.0)


def _chosen(project: Project, track: int | None) -> dict[int, Track]:
    if track is not None:
        return {track: project.tracks[track]}
    return {at: each for at, each in enumerate(project.tracks) if project.is_audible(each)}


def _channels(tracks: dict[int, Track]) -> int:
    return 1 + any(each.mix.pan or isinstance(each, AudioTrack) for each in tracks.values())


def _blocks(
    project: Project,
    tracks: dict[int, Track],
    renderer: Renderer | None,
    progress: Progress,
    span_s: tuple[float, float] | None = None,
) -> Iterator[Floats]:
    renderer = renderer or Renderer(_ONE_PASS_CACHE_BYTES)
    gains = {at: stereo_gains(each.mix.volume_db, each.mix.pan) for at, each in tracks.items()}
    clips = [
        Clip.at(each.offset_s, read_audio(Path(each.path)).at_48k()[:, :2], gains[at])
        for at, each in tracks.items()
        if isinstance(each, AudioTrack)
    ]
    # A planner of its own: the renderer's belongs to the thread that edits.
    placements = [each for each in Planner().plan(project) if each.track in tracks]
    if not placements and not any(clip.end_frame > 0 for clip in clips):
        raise SaezuriError(
            "there is nothing to hear: no audible track has notes, text or audio", "nothing-to-hear"
        )
    start, end = 0, None
    if span_s:
        start, end = (round(time_s * SAMPLE_RATE) for time_s in span_s)
        placements = [p for p in placements if p.start_s < span_s[1] and p.end_s > span_s[0]]
    waiting = deque(sorted(placements, key=lambda placement: placement.start_s))
    channels = _channels(tracks)
    while (waiting or clips) if end is None else start < end:
        progress(_RENDERING, len(placements) - len(waiting), max(len(placements), 1))
        while waiting and waiting[0].start_s * SAMPLE_RATE <= start + _BLOCK_SAMPLES:
            placement = waiting.popleft()
            rendered = renderer.render(placement.phrase)
            start_s = placement.origin_s + rendered.start_s
            clips.append(Clip.at(start_s, rendered.samples, gains[placement.track]))
        if end is None:
            left = _BLOCK_SAMPLES if waiting else max(clip.end_frame for clip in clips) - start
        else:
            left = end - start
        block = mix(clips, start, min(left, _BLOCK_SAMPLES), channels)
        yield block[:, 0] if channels == 1 else block
        start += _BLOCK_SAMPLES
        clips = [clip for clip in clips if clip.end_frame > start]
    progress(_RENDERING, len(placements), len(placements))
