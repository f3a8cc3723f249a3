"""Mei's synthetic speech stands in for recordings: its true timing is known."""

from dataclasses import replace

import numpy as np
import pytest

from engine.constants import FRAME_S
from engine.corpus.alignment.to_model import match_speaker
from engine.corpus.folder import read_corpus
from engine.corpus.speech.alignment import align_speech
from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import rewarp_matrix
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.japanese.text import editing
from engine.japanese.text.reading import read_phrases
from engine.project.sentences import Sentence
from engine.storage.audio_files import write_audio
from engine.train.speech.prosody import convert_means
from engine.train.speech.trainer import train_speech
from engine.voices.library import speech_model
from engine.voices.speech.speaker import perform_sentence

TEXTS = [
    "朝の海は青い",
    "猫が窓を見た",
    "赤い傘を買う",
    "山の上に雲がある",
    "歌を歌いたい",
    "雨の音がする",
]


def said(text, **settings):
    return Sentence(text, read_phrases(text), **settings)


def recorded(sentence, voice="mei"):
    performance = perform_sentence(sentence, speech_model(voice))
    samples = synthesize(performance.trajectories, "fast")
    return performance, samples + np.random.default_rng(0).normal(0, 1e-4, len(samples))


def test_the_aligner_finds_what_the_text_does_not_tell():
    written = said("静かな山岳地帯で草を見ます")
    spoken = editing.toggle_pause(editing.split_phrase(written, 8), 1)
    assert spoken.morae[12].phonemes == ("k", "U")
    performance, samples = recorded(editing.toggle_devoicing(spoken, 12))
    features, average = analyse(samples, singing=False), speech_model("average").acoustic

    aligned = align_speech(features, written.phrases, average)
    assert aligned.script.phonemes == tuple(phoneme.name for phoneme in performance.phonemes)
    starts_s = [phoneme.start_s - performance.start_s for phoneme in performance.phonemes]
    assert np.median(np.abs(aligned.edges[:-1] * FRAME_S - starts_s)) <= 0.02
    wrong = align_speech(features, read_phrases("明日は友達とプールへ行こう"), average)
    assert wrong.mismatch > 1.5 * aligned.mismatch


def test_a_known_warp_and_channel_are_undone():
    model = speech_model("pjs").acoustic.spectrum
    means = model.means[:, : model.size].astype(float)
    other = means @ rewarp_matrix(model.size, 0.59, model.size) + 0.3
    matrix, offset = match_speaker(other, means, model.variances.mean(axis=0))
    assert np.abs(other @ matrix + offset - means)[:, :20].max() < 0.01


def test_mean_conversion_follows_a_slower_and_higher_speaker():
    model = speech_model("pjs")
    sentences = [said(text, speed=0.7, pitch_semitones=4) for text in TEXTS[:3]]
    aligned = [
        align_speech(analyse(recorded(each, "pjs")[1], singing=False), each.phrases, model.acoustic)
        for each in sentences
    ]
    converted = convert_means(model, aligned)
    assert converted.mean_pitch_midi - model.mean_pitch_midi == pytest.approx(4, abs=0.6)
    assert converted.durations.classes[0].mean > 1.25 * model.durations.classes[0].mean


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    """Writes recordings. They are analysed in this process, which is quicker for so few."""
    monkeypatch.setattr("engine.corpus.reading._SENTENCES_FOR_WORKERS", 100)

    def write(folder, name, samples, text):
        (tmp_path / folder).mkdir(exist_ok=True)
        write_audio(tmp_path / folder / f"{name}.wav", samples)
        (tmp_path / folder / f"{name}.txt").write_text(text, "utf-8")

    return write


def test_training_learns_the_speaker_and_names_what_it_leaves_out(corpus, tmp_path):
    for number, text in enumerate(TEXTS):
        corpus("a", number, recorded(said(text))[1], text)
    corpus("a", "silent", np.zeros(48_000), "あ")
    corpus("a", "short", recorded(said("あ"))[1], TEXTS[0] * 3)
    corpus("a", "wrong", recorded(said("新聞紙に寿司を包んで捨てた"))[1], "あわわああわわあわ")
    warnings = []
    model = train_speech(read_corpus(tmp_path), warn=warnings.append)
    assert sorted(line.split(".wav")[0].rpartition("/")[2] for line in warnings) == [
        "short", "silent", "wrong",
    ]  # fmt: skip
    assert model.mean_pitch_midi == pytest.approx(speech_model("mei").mean_pitch_midi, abs=1.5)
    unheard = perform_sentence(said("ぴょんぴょん跳ぶ、ツバメ"), model)
    assert 1 < unheard.anchors[-1].end_s < 3
    assert 0.05 < np.abs(synthesize(unheard.trajectories, "fast")).max() < 2


def test_several_speakers_are_brought_to_their_average(corpus, tmp_path):
    for number, text in enumerate(TEXTS):
        for folder, semitones in (("low", -10), ("high", 0)):
            corpus(folder, number, recorded(said(text, pitch_semitones=semitones))[1], text)
    model = train_speech(read_corpus(tmp_path))
    assert model.mean_pitch_midi == pytest.approx(speech_model("mei").mean_pitch_midi - 5, abs=1.5)
    pitch = model.acoustic.pitch
    assert np.sqrt(np.median(pitch.variances[pitch.voiced > 0.5, 0])) < 2.5
    assert len(perform_sentence(replace(said(TEXTS[0]), prosody="hsmm"), model).anchors) == 9


def test_a_corpus_with_nothing_usable_is_an_error(corpus, tmp_path):
    corpus("a", "silent", np.zeros(48_000), "あ")
    with pytest.raises(SaezuriError, match="none of the recordings"):
        train_speech(read_corpus(tmp_path))
