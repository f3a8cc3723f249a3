from dataclasses import replace

import numpy as np
import pytest

from engine.constants import FRAME_S
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.japanese.text import editing
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SingingTrack, Sound, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import render_audio
from engine.render.phrases import Casting, spoken_phrase
from engine.render.renderer import Renderer
from engine.render.sentence_export import export_sentences, export_track_labels, speak
from engine.storage.audio_files import read_audio
from engine.storage.label_files import read_labels
from engine.storage.project_file import read_project
from engine.voices.library import speech_model
from engine.voices.speech.speaker import HsmmSpeaker, perform_sentence
from projects import FOLDER

VOICES = ["pjs", "average", "mei"]


def sentence(text, voice="pjs", **settings):
    return next(read_sentences(text, like=Sentence("", (), voice, **settings)))


def perform(said):
    return perform_sentence(said, speech_model(said.voice))


def heard_pitches(said):
    """The pitch that is measured in the audio of each mora."""
    rendered = Renderer().render(spoken_phrase(said, Casting.of(said.voice, "", Sound())))
    f0_hz = track_pitch(rendered.samples, len(rendered.trajectories), singing=False)
    times_s = rendered.start_s + FRAME_S * np.arange(len(f0_hz))
    return [
        hz_to_midi(f0_hz[(f0_hz > 0) & (times_s >= anchor.start_s) & (times_s < anchor.end_s)])
        for anchor in rendered.performance.anchors
    ]


@pytest.mark.parametrize("voice", VOICES)
@pytest.mark.parametrize("text", ["はし", "はしがある"])
def test_moving_the_accent_of_hashi_moves_the_peak(voice, text):
    said = sentence(text, voice)
    for accent in (1, 2):
        ha, shi, *_ = map(np.median, heard_pitches(editing.set_accent(said, 0, accent)))
        assert (ha - shi if accent == 1 else shi - ha) > 0.3


@pytest.mark.parametrize("voice", VOICES)
@pytest.mark.parametrize("text", ["それは雨ですか", "緑です"])
def test_a_question_rises_and_a_statement_does_not(voice, text):
    asked = heard_pitches(sentence(text + "？", voice))[-1]
    stated = np.concatenate(heard_pitches(sentence(text + "。", voice)))
    assert np.median(asked[-5:]) > asked.min() + 3
    assert np.median(stated[-5:]) < np.median(stated)


@pytest.mark.parametrize("prosody", ["qt1", "hsmm"])
def test_speed_pitch_and_intonation(prosody):
    said = sentence("小鳥が窓の外で歌います", prosody=prosody)
    plain, model = perform(said), speech_model("pjs")
    assert HsmmSpeaker(model).length_s(said) == pytest.approx(plain.anchors[-1].end_s)
    assert HsmmSpeaker(model).length_s(replace(said, speed=2)) == pytest.approx(
        plain.anchors[-1].end_s / 2, rel=0.03
    )
    moved = perform(replace(said, pitch_semitones=3, intonation=0.5))
    assert moved.anchors[0].reference_midi == pytest.approx(model.mean_pitch_midi + 3)
    assert moved.trajectories.pitch_midi - moved.anchors[0].reference_midi == pytest.approx(
        (plain.trajectories.pitch_midi - model.mean_pitch_midi) / 2, abs=1e-3
    )


def test_the_two_kinds_of_prosody_differ():
    qt1, hsmm = (perform(sentence("小鳥が歌います", prosody=kind)) for kind in ("qt1", "hsmm"))
    assert qt1.phonemes != hsmm.phonemes


def test_a_dragged_phoneme_alone_changes_its_length():
    said = sentence("小鳥が歌います")
    before, after = perform(said), perform(editing.scale_phoneme(said, 2, 1, 3))
    for old, new in zip(before.phonemes, after.phonemes, strict=True):
        dragged = (old.anchor, old.place) == (2, 1)
        wanted = (old.end_s - old.start_s) * (3 if dragged else 1)
        assert new.end_s - new.start_s == pytest.approx(wanted, abs=0.011 if dragged else 1e-6)


def test_devoicing_is_the_readings_choice():
    said = sentence("好きです")
    for each, voiced in ((said, False), (editing.toggle_devoicing(said, 0), True)):
        performance = perform(each)
        vowel = performance.phonemes[2]
        middle = ((vowel.start_s + vowel.end_s) / 2 - performance.start_s) / FRAME_S
        assert performance.trajectories.voiced[int(middle)] == voiced


@pytest.mark.parametrize("voice", VOICES)
@pytest.mark.parametrize(
    ("text", "speed"), [("っ？", 1), ("ん", 0.25), ("ヴャ、クヮ、デュ、フョっ？", 20), ("す", 4)]
)
def test_odd_sentences_still_sound(voice, text, speed):
    said = sentence(text, voice, speed=speed)
    samples = Renderer().render(spoken_phrase(said, Casting.of(said.voice, "", Sound()))).samples
    assert 0 < np.abs(samples).max() <= 1


def test_streamed_speech_is_what_a_project_plays(tmp_path):
    sentences = tuple(
        read_sentences("朝です。小鳥が、歌います。", like=Sentence("", (), pause_s=0.1))
    )
    project = Project(tracks=(SpeechTrack(sentences=sentences, start_tick=144),))
    speak(iter(sentences), tmp_path / "a.wav", labels=True)
    assert read_audio(tmp_path / "a.wav").mono_48k() == pytest.approx(
        render_audio(project), abs=1e-4
    )
    export_track_labels(project, 0, tmp_path / "b.lab", Renderer())
    labels = read_labels(tmp_path / "a.lab")
    assert labels == read_labels(tmp_path / "b.lab")
    names = "sil a s a d e s U pau k o t o r i g a pau u t a i m a s U sil"
    assert " ".join(label.text for label in labels) == names
    assert [each.start_s for each in labels] == [0, *(each.end_s for each in labels[:-1])]
    assert labels[-1].end_s == pytest.approx(read_audio(tmp_path / "a.wav").length_s)


def test_a_file_a_sentence_has_a_safe_name(tmp_path):
    sentences = (sentence("../{朝|あさ}:<b>"), Sentence("", ()), sentence("昼です"))
    project = Project(tracks=(SingingTrack(), SpeechTrack(sentences=sentences)))
    export_sentences(project, 1, tmp_path / "out", Renderer())
    names = sorted(path.name for path in (tmp_path / "out").iterdir())
    assert names == [f"{n}.{e}" for n in ("001_朝b", "003_昼です") for e in ("lab", "txt", "wav")]


def test_the_example_speaks_and_sings():
    project = read_project(FOLDER / "asa-no-aisatsu.saezuri")
    assert {type(track) for track in project.tracks} == {SpeechTrack, SingingTrack}
    for track in range(len(project.tracks)):
        assert np.abs(render_audio(project, track=track)).max() > 0.1
