import os

import numpy as np
import pytest
import soundfile

from engine.corpus.folder import read_corpus
from engine.errors import SaezuriError
from engine.scores.typed_lyrics import lyrics_from_text
from engine.storage.audio_files import audio_writer, read_audio, write_audio
from engine.storage.label_files import Label, read_labels, write_labels
from engine.storage.text_files import read_text

ENCODINGS = ["utf-8", "utf-8-sig", "cp932", "euc_jp", "iso2022_jp", "utf-16", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text", ["今日は晴れです。\n明日も。\n", "こんにちは", "ソ\n", "東京都庁\n"]
)
def test_text_in_any_usual_encoding(tmp_path, encoding, text):
    for line_end in ("\n", "\r\n", "\r"):
        (tmp_path / "a.txt").write_bytes(text.replace("\n", line_end).encode(encoding))
        assert read_text(tmp_path / "a.txt") == text


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        ("一行目です。\n二行目です".encode()[:-1], "line 2 is damaged"),
        (b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0", "not a text file"),
    ],
)
def test_what_is_not_text_is_refused(tmp_path, data, complaint):
    (tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(SaezuriError, match=f"a.txt: .*{complaint}"):
        read_text(tmp_path / "a.txt")


def test_pasted_kanji_become_morae():
    assert " ".join(lyrics_from_text("今日は晴れ、 sora")) == "きょ ー わ は れ so ra"


@pytest.mark.parametrize(
    "text",
    [
        "0 5000000 sil\n5000000 30000000 a\n",
        "0\t0.5\tsil\r\n\r\n0.5\t3\ta\r\n",
        "0,0 0,5 sil\n0,5 3,0 a",
        "0 5e6 xx^xx-sil+a=xx/A:-1+2\n5e6 3e7 v@xx^sil-a+xx=xx -3.2\n",
    ],
)
def test_label_times_in_either_unit(tmp_path, text):
    (tmp_path / "a.lab").write_bytes(text.encode())
    labels = read_labels(tmp_path / "a.lab")
    assert [(x.start_s, x.end_s, x.phoneme) for x in labels] == [(0, 0.5, "sil"), (0.5, 3, "a")]


def test_label_times_past_32_bits(tmp_path):
    labels = (Label(0.0, 2400.1234567, "pau"),)
    write_labels(tmp_path / "a.lab", labels)
    assert read_labels(tmp_path / "a.lab") == labels


@pytest.mark.parametrize("text", ["", "a\n", "0 x a\n", "0 nan a\n", "2 1 a\n", "1 2 a\n0 1 i\n"])
def test_bad_labels(tmp_path, text):
    (tmp_path / "a.lab").write_text(text)
    with pytest.raises(SaezuriError, match=r"a\.lab: "):
        read_labels(tmp_path / "a.lab")


def test_a_corpus_pairs_files_by_name(tmp_path):
    names = ["歌 が.WAV", "歌 か\u3099.MusicXML", "歌 が.mid", "._歌 が.wav", "notes.txt"]
    names += ["二人目/v1.2.flac", "二人目/v1.2.full.lab", "二人目/v1.2.LAB", "二人目/v1.2.txt"]
    (tmp_path / "二人目").mkdir()
    for name in names:
        (tmp_path / name).touch()
    first, second = read_corpus(tmp_path)
    assert (first.name, first.speaker, first.score.suffix) == ("歌 が", "", ".MusicXML")
    assert (second.name, second.speaker) == ("v1.2", "二人目")
    assert [second.score, second.label, second.text] == [tmp_path / name for name in names[-3:]]


def test_a_missing_or_empty_corpus(tmp_path):
    with pytest.raises(SaezuriError, match="no recordings"):
        read_corpus(tmp_path)
    with pytest.raises(SaezuriError, match="cannot read"):
        read_corpus(tmp_path / "absent")


@pytest.mark.parametrize("name", ["音 1.WAV", "a.flac", "a.mp3", "a.ogg"])
@pytest.mark.parametrize("right", [1, -1])
def test_audio_comes_to_48k_mono(tmp_path, name, right):
    tone = 0.5 * np.sin(2 * np.pi * 440 * np.arange(22_050) / 22_050)
    soundfile.write(tmp_path / name, np.stack([tone, right * tone], axis=1), 22_050)
    mono = read_audio(tmp_path / name).mono_48k()
    assert (mono.dtype, len(mono)) == (np.float32, 48_000)
    assert np.abs(np.fft.rfft(mono)).argmax() == 440
    assert mono.std() == pytest.approx(tone.std(), rel=0.1)


def test_written_audio_clips_and_is_whole_or_absent(tmp_path):
    path = tmp_path / "a.wav"
    write_audio(path, np.array([0.25, 3.0, -3.0]))
    with pytest.raises(KeyboardInterrupt), audio_writer(path, 2) as append:
        append(np.zeros((100, 2)))
        raise KeyboardInterrupt
    assert read_audio(path).samples[:, 0] == pytest.approx([0.25, 1, -1], abs=1e-4)
    assert os.listdir(tmp_path) == ["a.wav"]


def test_bad_audio(tmp_path):
    (tmp_path / "text.wav").write_text("not audio at all")
    soundfile.write(tmp_path / "none.wav", np.zeros(0), 48_000)
    soundfile.write(tmp_path / "nan.wav", np.array([0, np.nan]), 48_000, "FLOAT")
    for name, cause in [("text", "damaged"), ("none", "no sound"), ("nan", "not numbers")]:
        with pytest.raises(SaezuriError, match=f"{name}.wav: .*{cause}"):
            read_audio(tmp_path / f"{name}.wav")
