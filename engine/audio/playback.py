"""One run through a song: mixes ahead of the listener, and again when the song changes."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from engine.audio.deck import BLOCK_FRAMES, SILENCE, crossfade
from engine.audio.messages import Splice
from engine.audio.mixer import Clip, mix
from engine.constants import SAMPLE_RATE, Floats

LEAD_FRAMES = 3 * SAMPLE_RATE
"""How far ahead the device is supplied, and so how long the editor may stall unheard."""
_CHUNK_FRAMES = SAMPLE_RATE // 4


class Programme(Protocol):
    """What there is to play. It is read from a background thread."""

    @property
    def end_frame(self) -> int: ...

    @property
    def loop_frames(self) -> tuple[int, int] | None: ...

    def clips(self, start_frame: int, end_frame: int) -> Sequence[Clip]: ...

    def is_ready(self, start_frame: int, end_frame: int, under_way: bool) -> bool:
        """False while that stretch is still being made: playback then waits before it. Once it is
        under way, a sound that is out of date is better than a gap."""


class Playback:
    """Run frames count what the device plays; song frames jump back at the end of a loop."""

    def __init__(self, run: int, programme: Programme, song_frame: int) -> None:
        self.run = run
        self._programme = programme
        self._jumps = [(0, song_frame)]  # (run frame, song frame)
        self._leaving_frame: int | None = None  # the song frame from which a loop just jumped
        self._supplied = 0
        self._final = False

    def song_frame(self, run_frame: int) -> int:
        earlier = [jump for jump in self._jumps if jump[0] <= run_frame]
        jump_run_frame, jump_song_frame = earlier[-1] if earlier else self._jumps[0]
        return jump_song_frame + max(run_frame - jump_run_frame, 0)

    def is_over(self, run_frame: int) -> bool:
        return self._final and run_frame >= self._supplied

    def top_up(self, run_frame: int) -> Splice | None:
        """More samples, if the device at `run_frame` has room for them and they are ready."""
        while len(self._jumps) > 1 and self._jumps[1][0] < run_frame - LEAD_FRAMES:
            del self._jumps[0]
        if self._final:
            return None
        splice = self._supply(run_frame, promised=0)
        return splice if len(splice.samples) or splice.final else None

    def change(self, programme: Programme, run_frame: int) -> Splice:
        """Mixes all that lies ahead of `run_frame` again. What was supplied is never waited for."""
        self._programme = programme
        promised = self._supplied
        self._supplied = min(run_frame, promised)
        self._jumps = [jump for jump in self._jumps if jump[0] <= self._supplied] or self._jumps[:1]
        self._leaving_frame, self._final = None, False
        return self._supply(self._supplied, promised)

    def _supply(self, run_frame: int, promised: int) -> Splice:
        start, chunks = self._supplied, [SILENCE]
        while not self._final and self._supplied + _CHUNK_FRAMES <= run_frame + LEAD_FRAMES:
            first = self.song_frame(self._supplied)
            last, jump_to = self._chunk_end(first)
            under_way = self._supplied > 0
            if self._supplied >= promised and not self._programme.is_ready(first, last, under_way):
                break
            chunks.append(self._mix(first, last - first))
            self._supplied += last - first
            if jump_to is not None:
                self._jumps.append((self._supplied, jump_to))
                self._leaving_frame = last
            elif last >= self._programme.end_frame:
                self._final = True
                ending = chunks[-1][-BLOCK_FRAMES:]
                ending[:] = crossfade(ending, np.zeros_like(ending))
        return Splice("song", self.run, start, np.concatenate(chunks), self._final)

    def _chunk_end(self, first: int) -> tuple[int, int | None]:
        """Where the chunk ends, and the song frame that follows if that is a loop's start."""
        loop = self._programme.loop_frames
        if loop and loop[1] - loop[0] >= BLOCK_FRAMES and first < loop[1] <= first + _CHUNK_FRAMES:
            return loop[1], loop[0]
        left = max(self._programme.end_frame - first, 0)
        # The last chunk takes in a small remainder, to have room for its fade.
        is_last = left < _CHUNK_FRAMES + BLOCK_FRAMES and not (loop and first < loop[1])
        return first + (left if is_last else _CHUNK_FRAMES), None

    def _mix(self, first: int, count: int) -> Floats:
        chunk = mix(self._programme.clips(first, first + count), first, count)
        if self._leaving_frame is not None:
            leaving, overlap = self._leaving_frame, min(count, BLOCK_FRAMES)
            tail = mix(self._programme.clips(leaving, leaving + overlap), leaving, overlap)
            chunk[:overlap] = crossfade(tail, chunk[:overlap])
            self._leaving_frame = None
        return chunk
