"""The sound of the files that libsndfile cannot read: .m4a, video and the like, through PyAV."""

import io
from collections.abc import Iterator
from pathlib import Path

import av
import numpy as np
from av.container import InputContainer

from engine.constants import Floats
from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_AUDIO_SAMPLES
from engine.storage.reading import check_count

# FFmpeg goes by a file's content, and would follow a playlist to other files and to URLs.
_ONLY_THIS_FILE = {"format_whitelist": "mov,matroska,aac,caf,asf", "protocol_whitelist": "none"}
_AAC_FRAME_LENGTHS = (1024, 2048)
_MISSING_S = 1.0
"""How much earlier than its index says the sound may end."""


class _File(io.FileIO):
    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """A damaged index points anywhere, and PyAV prints what is raised within FFmpeg."""
        try:
            return super().seek(offset, whence)
        except OSError:
            return -1


def _damaged() -> FormatError:
    return FormatError("is damaged or cut short: its sound cannot be decoded", "damaged-audio")


def _frames(container: InputContainer, stream: av.AudioStream) -> Iterator[av.AudioFrame]:
    """Without the encoder's delay. FFmpeg removes what the file declares; where it declares none,
    the first AAC frame goes, which is the least that an encoder adds."""
    failed = False
    for index, packet in enumerate(container.demux(stream)):
        if failed and packet.size:
            raise _damaged()
        try:
            frames = packet.decode()
        except av.InvalidDataError:
            failed = index > 0  # recorders leave a scrap as the first packet or the last
            continue
        undeclared = index == 0 and stream.codec_context.name == "aac"
        for frame in frames:
            assert isinstance(frame, av.AudioFrame)
            if not (undeclared and frame.samples in _AAC_FRAME_LENGTHS):
                yield frame


def _overrun_s(stream: av.AudioStream, last: av.AudioFrame) -> float:
    """How far the last frame runs past the end in an MP4's index. Others only estimate theirs."""
    if "mp4" not in stream.container.format.name or last.time is None:
        return 0.0
    if not stream.duration or not stream.time_base:
        return 0.0
    end_s = float(((stream.start_time or 0) + stream.duration) * stream.time_base)
    return last.time + last.samples / last.sample_rate - end_s


def _decode(container: InputContainer) -> tuple[Floats, int]:
    stream = container.streams.best("audio")
    if not isinstance(stream, av.AudioStream):
        if container.streams.video:
            raise FormatError("is a video without sound", "silent-video")
        raise _damaged()
    if stream.codec_context is None:
        raise FormatError("has sound in a form that cannot be decoded", "unknown-codec")
    # Surround is folded down, as its voice is in neither of the first two channels.
    resampler = av.AudioResampler("fltp", "stereo" if stream.channels > 2 else None)
    blocks, count, last = [], 0, None
    for last in _frames(container, stream):
        for frame in resampler.resample(last):
            blocks.append(frame.to_ndarray().T)
            count += blocks[-1].size
            check_count(count, MAX_AUDIO_SAMPLES, Message("samples"))
    if last is None or (overrun_s := _overrun_s(stream, last)) < -_MISSING_S:
        raise _damaged()
    padding = min(max(round(overrun_s * last.sample_rate), 0), last.samples)
    samples = np.ascontiguousarray(np.concatenate(blocks), np.float32)
    return samples[: len(samples) - padding], last.sample_rate


def read_container(path: Path) -> tuple[Floats, int]:
    """(frames, channels) as float32, and the sample rate."""
    with _File(path) as file:
        try:
            container = av.open(
                file, "r", container_options=dict(_ONLY_THIS_FILE), metadata_errors="replace"
            )
        except (av.FFmpegError, OSError, ValueError) as error:
            raise FormatError(
                "is damaged, or is not WAV, FLAC, MP3, Ogg, AIFF, M4A or a video with sound",
                "not-audio",
            ) from error
        with container:
            try:
                return _decode(container)
            except FormatError:
                raise
            except (av.FFmpegError, ValueError, IndexError) as error:
                raise _damaged() from error
