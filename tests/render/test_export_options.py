import re
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import soxr

from engine.errors import SaezuriError
from engine.japanese.text.reading import read_sentences
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack, SpeechTrack
from engine.render.export import export_audio, render_audio, whole_span_s
from engine.render.renderer import Renderer
from engine.render.sentence_export import export_subtitles, shown_text, speak

EARLY = SingingTrack(notes=(Note(480, 480, 60, "あ"),))
LATE = SingingTrack(notes=(Note(2400, 960, 64, "ら"),))
DUET = Project(tracks=(EARLY, LATE))
RENDERER = Renderer()


@pytest.mark.parametrize(
    ("name", "rate", "bits", "subtype", "error"),
    [
        ("a.wav", 48_000, 24, "PCM_24", 1e-6),
        ("a.flac", 44_100, 16, "PCM_16", 1e-3),
        ("a.mp3", 44_100, 16, "MPEG_LAYER_III", 0.1),
        ("a.OGG", 48_000, 24, "VORBIS", 0.1),
    ],
)
def test_every_format_holds_the_same_sound_in_time(tmp_path, name, rate, bits, subtype, error):
    export_audio(DUET, tmp_path / name, RENDERER, rate=rate, bits=bits)
    info, samples = soundfile.info(tmp_path / name), soundfile.read(tmp_path / name)[0]
    heard = render_audio(DUET, RENDERER)
    heard = heard if rate == 48_000 else soxr.resample(heard, 48_000, rate)
    assert (info.samplerate, info.subtype, len(samples)) == (rate, subtype, len(heard))
    assert np.std(samples - heard) < error * np.std(heard) + 1e-7


def test_a_range_is_that_part_of_the_whole(tmp_path):
    export_audio(DUET, tmp_path / "a.wav", RENDERER, span_s=(0.75, 3.0))
    heard = render_audio(DUET, RENDERER)[36_000:144_000]
    assert np.abs(soundfile.read(tmp_path / "a.wav")[0] - heard).max() < 1e-4


@pytest.mark.parametrize("options", [{"span_s": (2, 1)}, {"rate": 8000}, {"bits": 12}])
def test_impossible_options_write_nothing(tmp_path, options):
    with pytest.raises(SaezuriError, match=r"a\.wav: "):
        export_audio(DUET, tmp_path / "a.wav", RENDERER, **options)
    assert not list(tmp_path.iterdir())


def test_stems_line_up_and_add_up_to_the_mix(tmp_path):
    for track in (0, 1):
        path = tmp_path / f"{track}.wav"
        export_audio(DUET, path, RENDERER, track=track, span_s=whole_span_s(DUET))
    total = soundfile.read(tmp_path / "0.wav")[0] + soundfile.read(tmp_path / "1.wav")[0]
    heard = render_audio(DUET, RENDERER)
    assert np.abs(total - np.pad(heard, (0, len(total) - len(heard)))).max() < 1e-4


@pytest.mark.parametrize(
    "text", ["{山|やま}へ", "山《やま》へ", "｜山《ヤマ》へ", "<ruby>山<rt>やま</rt></ruby>へ"]
)
def test_readings_are_not_shown(text):
    assert shown_text(text) == "山へ"


@pytest.mark.parametrize("from_track", [False, True])
def test_subtitles_are_shown_while_their_sentence_sounds(tmp_path, from_track):
    sentences = [replace(s, pause_s=1.0) for s in read_sentences("{雨|あめ}だ。10万円の山。")]
    if from_track:
        project = Project(tracks=(SpeechTrack(sentences=tuple(sentences), start_tick=960),))
        export_audio(project, tmp_path / "a.wav", RENDERER)
        export_subtitles(project, 0, tmp_path / "a.srt")
    else:
        speak(sentences, tmp_path / "a.wav", srt=True)
    pattern = r"\d\n00:00:(\d\d),(\d{3}) --> 00:00:(\d\d),(\d{3})\n(.+)\n\n"
    cues = re.findall(pattern, (tmp_path / "a.srt").read_text("utf-8"))
    assert [cue[4] for cue in cues] == ["雨だ。", "10万円の山。"]
    loud_ms = np.flatnonzero(np.abs(soundfile.read(tmp_path / "a.wav")[0]) > 0.02) / 48
    heard = np.split(loud_ms, np.flatnonzero(np.diff(loud_ms) > 700) + 1)
    for cue, times_ms in zip(cues, heard, strict=True):
        assert abs(int(cue[0] + cue[1]) - times_ms[0]) < 120
        assert abs(int(cue[2] + cue[3]) - times_ms[-1]) < 120


def test_each_sentence_has_its_text_beside_it(tmp_path):
    speak(read_sentences("{雨|あめ}だ。"), tmp_path, split=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["001_雨だ.txt", "001_雨だ.wav"]
    assert (tmp_path / "001_雨だ.txt").read_text("utf-8-sig") == "雨だ。"
