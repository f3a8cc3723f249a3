import numpy as np
import pytest
import soundfile
import soxr

from engine.corpus.folder import read_corpus
from engine.corpus.inspection import bandwidth_hz
from engine.corpus.recording import ADAPTATION, TRAINING
from engine.corpus.takes import align_takes, report_of
from engine.corpus.verdict import Verdict
from engine.render.export import render_audio
from engine.studio.tunes import TUNES
from tests.support.songs import song
from tests.support.takes import take, write_take


def hiss(level):
    return np.random.default_rng(0).normal(0, level, len(take(0)))


def clipped(times):
    return np.clip(take(0) * times / np.abs(take(0)).max(), -1, 1)


def heard(folder):
    (result,) = align_takes(read_corpus(folder), ADAPTATION)
    return result


@pytest.mark.parametrize(
    ("samples", "verdict", "used"),
    [
        (lambda: clipped(1), Verdict.GOOD, True),
        (lambda: take(0) / 20, Verdict.QUIET, True),
        (lambda: take(0) + hiss(take(0).std() / 3), Verdict.NOISY, True),
        (lambda: clipped(1.5), Verdict.CLIPPED, True),
        (lambda: clipped(10), Verdict.CLIPPED, False),
        (lambda: clipped(10) / 4, Verdict.CLIPPED, False),
        (lambda: np.zeros(48000), Verdict.SILENT, False),
        (lambda: np.full(1, 0.5), Verdict.SILENT, False),
        (lambda: hiss(0.1), Verdict.SILENT, False),
        (lambda: take(7), Verdict.MISREAD, False),
        (lambda: take(0)[:120_000], Verdict.MISREAD, False),
        (lambda: take(0)[:30_000], Verdict.MISREAD, False),
    ],
)
def test_verdicts(tmp_path, samples, verdict, used):
    path = write_take(tmp_path, 0, samples())
    report = report_of(heard(tmp_path))
    assert (report.verdict, report.used) == (verdict, used)
    assert (path.name in report.detail) == (verdict is not Verdict.GOOD)


@pytest.mark.parametrize(
    ("suffix", "content"), [(".wav", b"RIFF"), (".txt", b"..."), (".txt", b"")]
)
def test_an_unreadable_file_is_named(tmp_path, suffix, content):
    path = write_take(tmp_path, 0).with_suffix(suffix)
    path.write_bytes(content)
    report = heard(tmp_path)
    assert (report.verdict, report.used) == (Verdict.UNREADABLE, False)
    assert path.name in report.detail


@pytest.mark.parametrize(("suffix", "rate"), [(".flac", 96000), (".mp3", 44100), (".ogg", 22050)])
def test_other_formats_in_stereo(tmp_path, suffix, rate):
    path = write_take(tmp_path, 0)
    path.unlink()
    samples = soxr.resample(take(0), 48000, rate)
    soundfile.write(path.with_suffix(suffix), np.column_stack([samples, samples / 2]), rate)
    result = heard(tmp_path)
    assert report_of(result).verdict is Verdict.GOOD
    assert 0.3 * min(rate, 48000) < result.recording.band_hz <= rate / 2


def test_a_band_is_found_in_a_file_that_was_resampled_upwards():
    narrow = soxr.resample(soxr.resample(take(0), 48000, 16000), 16000, 48000)
    assert 7000 < bandwidth_hz(narrow) < 8000
    assert bandwidth_hz(take(0)) > 19_000


@pytest.mark.parametrize("tune", TUNES, ids=lambda tune: tune.name)
def test_the_fall_above_a_singers_formants_is_no_narrow_microphone(tune):
    samples = render_audio(song(*tune.around(67).notes, voice="nit"))
    samples = samples.mean(axis=1) if samples.ndim > 1 else samples
    assert bandwidth_hz(samples) > 12_000
    assert (
        3000 < bandwidth_hz(soxr.resample(soxr.resample(samples, 48000, 8000), 8000, 48000)) < 4100
    )


def test_a_pause_that_the_text_lacks_is_found(tmp_path):
    path = write_take(tmp_path, 4, np.concatenate([take(4), take(6)]))
    text = "遠くの山脈に白い雪が静かに降り始めましたソファーの上で小さな猫がのんびり眠っています"
    path.with_suffix(".txt").write_text(text, "utf-8")
    (speech,) = heard(tmp_path).spoken
    pauses = np.flatnonzero(np.array(speech.script.phonemes) == "pau")
    longest = pauses[speech.lengths_ms[pauses].argmax()]
    assert speech.script.phonemes[longest - 2 : longest + 3] == ("t", "a", "pau", "s", "o")


def test_a_long_take_without_a_text_is_decoded_in_pieces(tmp_path):
    write_take(tmp_path, 0, np.concatenate([take(n) for n in range(3)])).with_suffix(
        ".txt"
    ).unlink()
    result = heard(tmp_path)
    assert len(result.spoken) > 1
    for each in result.spoken:
        assert (
            each.features.cepstrum[0, 0] == result.recording.features.cepstrum[each.first_frame, 0]
        )
    assert 60 < sum(len(each.script.morae) for each in result.spoken) < 110  # 86 were said


@pytest.mark.parametrize("use", [TRAINING, ADAPTATION])
def test_every_use_gives_the_same_verdicts_with_their_codes(tmp_path, use):
    write_take(tmp_path, 0)
    write_take(tmp_path, 1, np.zeros(48000))
    write_take(tmp_path, 2, take(0)[:30_000])
    write_take(tmp_path, 3, take(0)).with_suffix(".txt").write_text("あわわああわわあわ", "utf-8")
    write_take(tmp_path, 4, take(0)).write_bytes(b"RIFF")
    reports = sorted(map(report_of, align_takes(read_corpus(tmp_path), use)), key=lambda r: r.name)
    assert [each.verdict.name for each in reports] == [
        "GOOD", "SILENT", "MISREAD", "MISREAD", "UNREADABLE",
    ]  # fmt: skip
    assert [each.detail.code for each in reports[2:4]] == ["too-short-for-text", "misread"]
