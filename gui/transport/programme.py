"""A project as the player sees it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from engine.audio.levels import stereo_gains
from engine.audio.mixer import Clip
from engine.constants import SAMPLE_RATE
from engine.project.project import AudioTrack, Project, Track
from gui.transport.backing import Backing
from gui.transport.live import Retouches
from gui.transport.metronome import clicks
from gui.transport.phrases import PhraseState, PhraseTable


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A stretch that is played once, without the loop."""

    end_s: float
    tracks: frozenset[int]
    """Those that are heard, even if they are muted."""
    added: tuple[Clip, ...] = ()
    count_in_end_s: float | None = None
    """There are clicks until then, and the metronome decides after. With None there are none."""


@dataclass(frozen=True, eq=False)
class SongProgramme:
    project: Project
    table: PhraseTable
    backings: Mapping[str, Backing]
    """By path; those still loading are absent."""
    looping: bool
    metronome: bool
    excerpt: Excerpt | None = None
    """What is played, if not the whole song."""
    retouches: Retouches = field(default_factory=dict)

    @property
    def loop_s(self) -> tuple[float, float] | None:
        if not self.looping or self.excerpt or self.project.loop_ticks is None:
            return None
        start, end = map(self.project.tempo_map.seconds, self.project.loop_ticks)
        return start, end

    @property
    def end_s(self) -> float:
        backing_ends = (
            track.offset_s + self.backings[track.path].length_s
            for track in self.project.tracks
            if isinstance(track, AudioTrack) and track.path in self.backings
        )
        return max([self.table.end_s, *backing_ends])

    @property
    def loop_frames(self) -> tuple[int, int] | None:
        loop_s = self.loop_s
        return loop_s and (round(loop_s[0] * SAMPLE_RATE), round(loop_s[1] * SAMPLE_RATE))

    @property
    def end_frame(self) -> int:
        if self.excerpt:
            return round(self.excerpt.end_s * SAMPLE_RATE)
        loop_end_s = self.loop_s[1] if self.loop_s else 0.0
        return round(max(self.end_s, loop_end_s) * SAMPLE_RATE)

    def clips(self, start_frame: int, end_frame: int) -> list[Clip]:
        start_s, end_s = start_frame / SAMPLE_RATE, end_frame / SAMPLE_RATE
        clips = list(self.excerpt.added if self.excerpt else ())
        if (until_s := self._clicks_until_s()) is not None:
            beats = clicks(self.project.tempo_map, start_s, end_s)
            clips += (click for click in beats if click.start_frame + 1 < until_s * SAMPLE_RATE)
        for index, track in self._audible():
            gains = stereo_gains(track.mix.volume_db, track.mix.pan)
            if not isinstance(track, AudioTrack):
                clips += _phrase_clips(
                    self.table.states(index, start_s, end_s), self.retouches, gains
                )
            elif backing := self.backings.get(track.path):
                clips.append(Clip.at(track.offset_s, backing.samples, gains))
        return clips

    def is_ready(self, start_frame: int, end_frame: int, under_way: bool) -> bool:
        start_s, end_s = start_frame / SAMPLE_RATE, end_frame / SAMPLE_RATE
        return all(
            track.path in self.backings
            if isinstance(track, AudioTrack)
            else not any(
                state.pending and not (under_way and state.previous)
                for state in self.table.states(index, start_s, end_s)
            )
            for index, track in self._audible()
        )

    def _clicks_until_s(self) -> float | None:
        count_in_end_s = self.excerpt.count_in_end_s if self.excerpt else None
        if self.excerpt and count_in_end_s is None:
            return None
        return math.inf if self.metronome else count_in_end_s

    def _audible(self) -> Iterator[tuple[int, Track]]:
        for index, track in enumerate(self.project.tracks):
            if index in self.excerpt.tracks if self.excerpt else self.project.is_audible(track):
                yield index, track


def _phrase_clips(
    states: list[PhraseState], retouches: Retouches, gains: tuple[float, float]
) -> Iterator[Clip]:
    # Both halves of a phrase that was just split stand for the same previous sound.
    sounding = {
        (state.placement.origin_s, state.rendered)
        for state in (state.previous or state for state in states)
    }
    for origin_s, rendered in sorted(sounding, key=lambda pair: pair[0]):
        if rendered is not None:
            samples = retouches.get(rendered, rendered.samples)
            yield Clip.at(origin_s + rendered.start_s, samples, gains)
