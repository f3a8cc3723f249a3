import subprocess
import sys

import av
import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.storage import container_audio
from engine.storage.audio_files import read_audio, write_audio

RATE = 44_100
TIMES = np.arange(3 * RATE + 123) / RATE
SWEEP = (0.4 * np.sin(2 * np.pi * (200 + 300 * TIMES) * TIMES)).astype(np.float32)


def encode(path, codec="aac", *, video=False, channels=(SWEEP,), layout="mono", **options):
    with av.open(str(path), "w", options=options) as file:
        picture = file.add_stream("mpeg4", 10, width=32, height=32) if video else None
        sound = file.add_stream(codec, RATE, layout=layout) if codec else None
        if picture:
            file.mux(picture.encode(av.VideoFrame(32, 32, "yuv420p")) + picture.encode())
        if sound:
            frame = av.AudioFrame.from_ndarray(np.stack(channels), "fltp", layout)
            frame.sample_rate, frame.pts = RATE, 0
            file.mux(sound.encode(frame) + sound.encode())
    return path


@pytest.mark.parametrize("name", ["音.m4a", "a.aac", "a.mp4", "a.mov", "a.mkv"])
def test_aac_starts_on_its_first_sample(tmp_path, name):
    audio = read_audio(encode(tmp_path / name, video=name[-3:] in ("mp4", "mov", "mkv")))
    assert audio.rate == RATE and audio.samples.dtype == np.float32
    assert -50 < len(audio.samples) - len(SWEEP) < (1024 if name[-3:] in ("aac", "mkv") else 50)
    assert np.std(audio.samples[: 3 * RATE, 0] - SWEEP[: 3 * RATE]) < 0.02


def test_a_delay_that_the_file_does_not_declare_is_removed(tmp_path):
    audio = read_audio(encode(tmp_path / "a.m4a", use_editlist="0"))
    assert np.std(audio.samples[: 3 * RATE, 0] - SWEEP[: 3 * RATE]) < 0.02


def test_a_voice_in_the_centre_of_surround_is_heard(tmp_path):
    channels = [SWEEP * (index == 2) for index in range(6)]
    audio = read_audio(encode(tmp_path / "a.mp4", channels=channels, layout="5.1"))
    assert audio.samples.shape[1] == 2 and audio.samples.std(axis=0).min() > 0.05


def test_a_video_without_sound_is_named_so(tmp_path):
    with pytest.raises(SaezuriError, match=r"a\.mp4: is a video without sound"):
        read_audio(encode(tmp_path / "a.mp4", None, video=True))


@pytest.mark.parametrize("options", [{}, {"movflags": "faststart"}])
def test_a_file_cut_short_is_refused(tmp_path, options):
    path = encode(tmp_path / "a.m4a", **options)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 3])
    with pytest.raises(SaezuriError, match=r"a\.m4a: is damaged"):
        read_audio(path)


def test_a_playlist_is_not_followed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    encode(tmp_path / "real.m4a")
    (tmp_path / "list.m4a").write_text("ffconcat version 1.0\nfile real.m4a\n")
    for path in (tmp_path / "list.m4a", encode(tmp_path / "unlisted.flv")):
        with pytest.raises(SaezuriError, match="is damaged, or is not"):
            read_audio(path)


def test_the_limit_on_samples_holds(tmp_path, monkeypatch):
    monkeypatch.setattr(container_audio, "MAX_AUDIO_SAMPLES", RATE)
    with pytest.raises(SaezuriError, match="more than the limit"):
        read_audio(encode(tmp_path / "a.m4a"))


def test_a_wav_does_not_load_pyav(tmp_path):
    write_audio(tmp_path / "a.wav", SWEEP)
    code = (
        "import sys, pathlib; from engine.storage.audio_files import read_audio;"
        "read_audio(pathlib.Path(sys.argv[1])); sys.exit('av' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, tmp_path / "a.wav"]).returncode == 0
