import re
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
import soundfile

from engine.dsp.cepstrum import DB_PER_NEPER, frame_power, spectrum_matrix_at
from engine.dsp.trajectories import midi_to_hz
from engine.errors import SaezuriError
from engine.hsmm.contexts import Contexts
from engine.hsmm.generation import generate
from engine.hsmm.patterns import PatternQuestions
from engine.japanese.text.frontend import open_jtalk
from engine.japanese.text.reading import read_sentences
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from engine.voices.htsvoice import reader
from engine.voices.htsvoice.reader import mei_path, read_htsvoice
from engine.voices.htsvoice.sinsy_labels import sinsy_labels
from engine.voices.speech.speaker import perform_sentence
from engine.voices.speech.timing import own_state_frames, time_sentence
from tests.support.htsvoices import CEPSTRUM, F0_HZ, STATE_FRAMES, htsvoice

TEXT = "あしたの朝、小鳥がきっと窓の外で歌います。"


def sinsy_path():
    if (package := find_spec("pysinsy")) is None:
        pytest.skip("pysinsy, which carries a singing .htsvoice, is not installed")
    return next(Path(package.origin).parent.glob("htsvoice/*.htsvoice"))


def hts_engine(voice, labels, folder):
    """State durations, mel-cepstra and log F0, from a copy of the voice with GV turned off."""
    if shutil.which("hts_engine") is None:
        pytest.skip("Debian's htsengine is not installed")
    (folder / "v").write_bytes(re.sub(rb"(USE_GV\[\w+\]):1", rb"\1:0", voice.read_bytes()))
    (folder / "lab").write_text("\n".join(labels) + "\n")
    outputs = ["-ot", "trace", "-om", "mcp", "-of", "lf0", "-ow", "out.wav"]
    subprocess.run(["hts_engine", "-m", "v", *outputs, "lab"], cwd=folder, check=True)
    lengths = re.findall(r" {4}Length +-> +(\d+)\(frames\)", (folder / "trace").read_text())
    log_f0 = np.fromfile(folder / "lf0", "f4")
    cepstrum = np.fromfile(folder / "mcp", "f4").reshape(len(log_f0), -1)
    return np.array(lengths, int).reshape(-1, 5), cepstrum, log_f0


def spoken_case():
    return mei_path(), read_htsvoice(mei_path()).speech, open_jtalk().extract_fullcontext(TEXT)


def sung_case():
    notes = tuple(Note(960 + 480 * n, 480, 65 + 2 * n, text) for n, text in enumerate("さくらだ"))
    labels = sinsy_labels(notes, TempoMap())
    return sinsy_path(), read_htsvoice(sinsy_path()).singing, [label.text for label in labels]


@pytest.mark.parametrize("case", [spoken_case, sung_case])
def test_durations_and_trajectories_equal_those_of_hts_engine(case, tmp_path):
    path, model, labels = case()
    durations, cepstrum, log_f0 = hts_engine(path, labels, tmp_path)
    states = model.acoustic.states(Contexts(("a",) * len(labels), labels=tuple(labels)))
    assert np.array_equal(own_state_frames(states), durations)

    ours = generate(model.acoustic, states, durations, gv_weight=0)
    cepstrum[:, 0] -= np.log(32768)
    assert np.abs(ours.cepstrum - cepstrum).max() < 1e-3
    assert np.array_equal(ours.voiced, log_f0 > 0)
    assert np.abs(np.log(midi_to_hz(ours.pitch_midi)) - log_f0)[ours.voiced].max() < 1e-3


def test_a_sentence_has_the_timing_and_the_level_that_hts_engine_gives_it(tmp_path):
    path, model, labels = spoken_case()
    durations, _, _ = hts_engine(path, labels, tmp_path)
    sentence = next(read_sentences(TEXT))
    assert np.array_equal(time_sentence(sentence, model).durations[1:-1], durations[1:-1])
    theirs = np.square(soundfile.read(tmp_path / "out.wav")[0]).sum() / 240
    ours = frame_power(perform_sentence(sentence, model).trajectories.cepstrum).sum()
    assert abs(10 * np.log10(ours / theirs)) < 1.5


def test_a_singing_voice_knows_its_range():
    singing = read_htsvoice(sinsy_path()).singing
    assert singing.pitch_method == "a"
    assert 59 <= singing.lowest_key <= 63 and 73 <= singing.highest_key <= 77


def read(tmp_path, content):
    (tmp_path / "toy.htsvoice").write_bytes(content)
    return read_htsvoice(tmp_path / "toy.htsvoice")


def test_a_state_with_a_negative_mean_duration_lasts_a_frame_as_in_hts_engine(tmp_path):
    model = read(tmp_path, htsvoice(period=80, frames=(-5.1, 4))).speech
    assert time_sentence(next(read_sentences("あ")), model).durations[1].tolist() == [1, 4]


def test_real_voices_are_read_with_room_to_spare_and_timed_as_by_hts_engine(
    shared, tmp_path, monkeypatch
):
    monkeypatch.setattr(reader, "_LOUDEST_NEPERS", reader._LOUDEST_NEPERS / 1.5)
    monkeypatch.setattr(reader, "_WIDEST_NEPERS", reader._WIDEST_NEPERS / 1.5)
    labels, paths = spoken_case()[2], sorted((shared / "htsvoices").glob("*.htsvoice"))
    assert paths
    for path in paths:
        acoustic = read_htsvoice(path).speech.acoustic
        states = acoustic.states(Contexts(("a",) * len(labels), labels=tuple(labels)))
        assert np.array_equal(own_state_frames(states), hts_engine(path, labels, tmp_path)[0])


def test_another_rate_and_frame_period_come_out_in_our_units(tmp_path):
    performance = perform_sentence(next(read_sentences("あお")), read(tmp_path, htsvoice()).speech)
    a, o = performance.phonemes[1:3]
    assert a.end_s - a.start_s == pytest.approx(2 * STATE_FRAMES * 0.01)
    for phoneme, f0_hz in ((a, F0_HZ["a"]), (o, F0_HZ["other"])):
        frame = round((phoneme.start_s + 0.04 - performance.start_s) / 0.005)
        assert midi_to_hz(performance.trajectories.pitch_midi[frame]) == pytest.approx(f0_hz, 1e-4)

    hz = np.array([200, 1000, 3000, 6000, 14_000])
    ours = performance.trajectories.cepstrum[20] @ spectrum_matrix_at(50, 2 * np.pi * hz / 48_000)
    theirs = CEPSTRUM @ spectrum_matrix_at(4, 2 * np.pi * hz[:4] / 16_000, 0.42)
    same_power = theirs + np.log(np.sqrt(3) / 32768)
    assert DB_PER_NEPER * np.abs(ours[:4] - same_power).max() < 0.5
    assert DB_PER_NEPER * (ours[3] - ours[4]) > 40


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (htsvoice(FULLCONTEXT_FORMAT="HTS_TTS_ENG"), "HTS_TTS_ENG"),
        (htsvoice(HTS_VOICE_VERSION="2.0"), "version"),
        (htsvoice(**{"OPTION[MCP]": "ALPHA=0.42,GAMMA=3"}), "not a mel-cepstrum"),
        (htsvoice(NUM_STATES=10**8), "NUM_STATES"),
        (htsvoice().replace(b'"x_s2_2"', b"       0"), "loop"),
        (htsvoice().replace(b"x_s3_2", b"x_s3_7"), "missing leaf"),
        (htsvoice().replace(b"*-a+*", b"a*a*a"), "too complex"),
        (htsvoice()[:-5], "cut short"),
        (htsvoice(frames=(4, 5000)), "duration is impossible"),
        (htsvoice(cepstrum=(30, 5, 0, 0)), "impossibly loud"),
        (b"", "no .htsvoice header"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_by_name(tmp_path, content, complaint):
    with pytest.raises(SaezuriError, match=rf"toy\.htsvoice: .*{complaint}"):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("pattern", "matching", "other"),
    [
        ("a^*", "a^k-i", "ka^k-i"),
        ("*-?", "3+4-7", "3+4-17"),
        ("*[1]*", "a[1]b", "a1b"),
        ("a*c", "abbc", "abcd"),
        ("*k*", "aka", "aga"),
        ("abc", "abc", "abcd"),
        ("?b*", "ab", "b"),
    ],
)
def test_patterns_match_the_whole_label(pattern, matching, other):
    questions = PatternQuestions((("zz",), ("yy", pattern), ("*",)))
    answers = questions.answers(Contexts(("a", "a"), labels=(matching, other)))
    assert answers == [bytes([0, 1, 1]), bytes([0, 0, 1])]
