"""Training from end to end, on a corpus that the shipped voice sings for the purpose."""

from dataclasses import replace

import numpy as np
import pytest

from cli.app import run_command
from engine.adapt.adaptation import adapt
from engine.corpus.folder import read_corpus
from engine.corpus.recording import TRAINING
from engine.corpus.singing.phonemes import match_labels
from engine.corpus.takes import align_takes
from engine.corpus.verdict import usable
from engine.japanese.syllables import Syllable
from engine.progress import no_warning
from engine.project.tempo import Tempo, TempoMap
from engine.render.export import render_audio
from engine.render.renderer import Renderer
from engine.storage.audio_files import write_audio
from engine.storage.label_files import Label
from engine.storage.project_file import save_project
from engine.train.singing.trainer import train_on_phrases
from engine.train.singing.vibrato import measure_vibrato
from engine.voices.library import load_voice
from engine.voices.voice import Profile, Style
from tests.support.songs import heard_key, note, song


def melody(seed, shift=0):
    rng = np.random.default_rng(seed)
    keys, lyrics = rng.choice([50, 52, 55, 57, 59], 12), rng.choice(list("さきなみかし"), 12)
    notes = [note(0.6 + 0.3 * at, 0.3, int(keys[at]) + shift, str(lyrics[at])) for at in range(12)]
    return song(*notes, note(4.2, 0.9, 55 + shift, "な"))


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("歌 corpus")
    takes = {
        "plain": render_audio(melody(0)),
        "late": np.pad(render_audio(melody(1)), (72000, 0)),
        "octave": render_audio(melody(2, 12)),
        "fast": render_audio(replace(melody(3), tempo_map=TempoMap((Tempo(0, 150),)))),
        "other": render_audio(song(*(note(0.5 + at / 4, 0.25, 45 + at) for at in range(18)))),
    }
    for seed, (name, samples) in enumerate(takes.items()):
        write_audio(
            folder / f"{name}.wav",
            samples + 1e-4 * np.random.default_rng(0).normal(size=len(samples)),
        )
        save_project(melody(seed), folder / f"{name}.saezuri")
    return folder


@pytest.fixture(scope="module")
def songs(corpus):
    takes = usable(align_takes(read_corpus(corpus), TRAINING), no_warning)
    return {take.report.name: take for take in takes}


def test_the_command_trains_a_voice_and_names_what_it_corrected(corpus, tmp_path, capsys):
    path = tmp_path / "new.voice"
    assert run_command(["train", str(corpus), "-o", str(path), "--credit", "A bird"]) == 0
    warnings = capsys.readouterr().err
    for expected in (
        "late.wav: lies +1.",
        "octave.wav: is sung +12",
        "fast.wav: is sung at 12",
        "other.wav: only",
    ):
        assert expected in warnings
    assert "Singing: aligning" in warnings
    assert "plain.wav" not in warnings
    voice = load_voice(path)
    assert (voice.name, voice.credit, voice.speech) == ("new", "A bird", None)
    samples = render_audio(song(note(0.5, 0.5, 74, "さ"), voice=str(path), in_tune=False))
    assert heard_key(samples, 0.65, 0.9) == pytest.approx(74, abs=0.5)
    assert len(voice.singing.gestures.holds) > 20


def test_unlabelled_songs_are_aligned(songs):
    renderer = Renderer()
    placement = renderer.plan(melody(1))[0]
    truth = [each for each in renderer.perform(placement.phrase).phonemes if each.anchor >= 0]
    found = songs["late"].recording.labels
    assert [each.text for each in found] == [each.name for each in truth]
    errors = [
        a.start_s - 1.5 - placement.origin_s - b.start_s for a, b in zip(found, truth, strict=True)
    ]
    assert np.median(np.abs(errors)) < 0.02


def test_method_b_never_shares_a_pitch_leaf_between_keys(songs):
    phrases = [phrase for take in songs.values() for phrase in take.sung]
    model = train_on_phrases(phrases, "b").acoustic
    keys_of_leaf = {}
    for phrase in phrases:
        for key, leaves in zip(
            phrase.line.keys, model.states(phrase.utterance.contexts).pitch, strict=True
        ):
            keys_of_leaf.setdefault(leaves[2], set()).add(key)
    assert {len(keys) for keys in keys_of_leaf.values()} == {1}
    voiced = {leaf: keys for leaf, keys in keys_of_leaf.items() if model.pitch.voiced[leaf] > 0.9}
    assert (
        np.median([abs(model.pitch.means[leaf, 0] - min(keys)) for leaf, keys in voiced.items()])
        < 0.5
    )


def test_labels_that_differ_from_the_score_go_to_the_right_notes():
    written = [("k", "a"), ("a",), ("o",), ("t", "e")]
    syllables = [Syllable(1.0 + at, 2.0 + at, 60, sounds) for at, sounds in enumerate(written)]
    starts = {"k": 0.9, "a": 1.0, "w": 2.9, "o": 3.0, "cl": 3.7, "t": 3.9, "e": 4.0}
    labels = list(map(Label, starts.values(), [*list(starts.values())[1:], 5.0], starts))
    sung = match_labels(syllables, labels)
    assert [" ".join(each.syllable.phonemes) for each in sung] == ["k a", "a", "w o cl", "t e"]
    assert sung[1].continued and sung[1].starts_s == (2.0, 2.9)


def test_a_known_vibrato_is_measured():
    times = np.arange(400) * 0.005
    pitch = 60 + 0.1 * times + 0.7 * np.sin(2 * np.pi * 5.5 * times) * (times > 0.6)
    assert measure_vibrato(pitch) == pytest.approx((70, 5.5, 0.3), rel=0.08)


def test_adapting_to_songs_learns_their_gestures_and_drops_the_bases_styles_and_profile(songs):
    pjs = load_voice("pjs")
    base = replace(pjs, speech=None, styles=(Style("soft"),), profile=Profile(title="His"))
    voice = adapt(base, [songs["plain"], songs["late"]]).voice("new", 0.8)
    assert 20 < len(voice.singing.gestures.joins) < len(pjs.singing.gestures.joins)
    assert (voice.styles, voice.profile) == ((), Profile())
