from dataclasses import replace

import numpy as np
import pytest

from engine.dsp.cepstrum import power_db
from engine.errors import SaezuriError
from engine.japanese.text.reading import read_sentences
from engine.project.project import Blend, Project, Sound, SpeechTrack
from engine.render import renderer as rendering
from engine.render.export import render_audio
from engine.render.mixing import blend_song
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from engine.voices.joining import with_style
from engine.voices.library import install_voice, load_voice
from engine.voices.performance import TimedPhoneme
from tests.support.songs import note, song

NOTES = (note(1, 0.5, 60, "さ"), note(1.5, 0.5, 62, "ま"), note(2, 0.5, 60, "し"))
RENDERER = Renderer()


def sung(notes=NOTES, **track):
    return RENDERER.perform(RENDERER.plan(song(*notes, **track))[0].phrase)


def blended(amount, voice="nit"):
    return Sound(blend=Blend(voice, amount=amount))


def speech(voice="pjs", **track):
    sentence = replace(next(read_sentences("あしたは、晴れです。")), voice=voice)
    return Project(tracks=(SpeechTrack(sentences=(sentence,), **track),))


def spectrum(performance, time_s):
    return performance.trajectories.cepstrum[np.searchsorted(performance.times_s, time_s), 1:]


def share(mixed, one, other, time_s):
    """How far along the way from one's spectrum to the other's it lies."""
    mixed, one, other = (spectrum(each, time_s) for each in (mixed, one, other))
    return (mixed - one) @ (other - one) / np.square(other - one).sum()


@pytest.mark.parametrize(("amount", "voice"), [(0, "pjs"), (1, "nit")])
def test_the_ends_of_a_blend_are_each_voice_alone(amount, voice):
    for mixed, alone in (
        (song(*NOTES, sound=blended(amount)), song(*NOTES, voice=voice)),
        (speech(sound=blended(amount)), speech(voice)),
    ):
        np.testing.assert_array_equal(render_audio(mixed), render_audio(alone))


@pytest.mark.parametrize(("amount", "leader"), [(0.3, "pjs"), (0.7, "nit")])
def test_a_sung_blend_mixes_timbre_and_keeps_one_performance(amount, leader):
    mixed, alone = sung(sound=blended(amount)), sung(voice=leader)
    assert share(mixed, sung(), sung(voice="nit"), 0.7) == pytest.approx(amount, abs=0.08)
    assert mixed.phonemes == alone.phonemes
    np.testing.assert_array_equal(mixed.trajectories.pitch_midi, alone.trajectories.pitch_midi)
    levels = [power_db(p.trajectories.cepstrum).max() for p in (sung(), sung(voice="nit"), mixed)]
    assert levels[2] > min(levels[:2]) - 1.5


def test_a_breath_that_only_one_takes_is_kept_and_moves_nothing():
    one, other = sung(breaths=False), sung(voice="nit", breaths=False)
    rest, *others = one.phonemes
    middle_s = (rest.start_s + rest.end_s) / 2
    breath = (replace(rest, end_s=middle_s), TimedPhoneme("br", middle_s, rest.end_s))
    mixed = blend_song(replace(one, phonemes=(*breath, *others)), other, 0.5)
    np.testing.assert_array_equal(spectrum(mixed, middle_s), spectrum(one, middle_s))
    np.testing.assert_allclose(spectrum(mixed, 0.7), spectrum(blend_song(one, other, 0.5), 0.7))


def test_a_spoken_blend_has_the_pace_and_pitch_between_and_is_planned_so():
    projects = (speech(), speech("mei"), speech(sound=blended(0.25, "mei")))
    placements = [Planner().plan(each)[0] for each in projects]
    performances = [RENDERER.perform(each.phrase) for each in placements]
    ends_s = [each.anchors[-1].end_s for each in performances]
    pitches = [each.trajectories.pitch_midi.mean() for each in performances]
    assert abs(ends_s[0] - ends_s[1]) > 0.05
    assert ends_s[2] == pytest.approx(0.75 * ends_s[0] + 0.25 * ends_s[1])
    assert pitches[2] == pytest.approx(0.75 * pitches[0] + 0.25 * pitches[1], abs=0.4)
    assert placements[2].end_s - ends_s[2] == pytest.approx(placements[0].end_s - ends_s[0])


def test_a_slider_drag_only_mixes(monkeypatch):
    first = sung(sound=blended(0.2))
    monkeypatch.delattr(rendering, "cast")
    assert not np.allclose(spectrum(first, 0.7), spectrum(sung(sound=blended(0.41)), 0.7))


def test_a_note_takes_its_style_within_its_consonant():
    install_voice(replace(with_style(load_voice("pjs"), "high", load_voice("nit")), name="two"))
    usual, high = sung(voice="two"), sung(voice="two", style="high")
    mixed = sung((NOTES[0], replace(NOTES[1], style="high"), NOTES[2]), voice="two")
    np.testing.assert_array_equal(spectrum(high, 0.7), spectrum(sung(voice="nit"), 0.7))
    assert [share(mixed, usual, high, t) for t in (0.2, 0.7, 1.3)] == pytest.approx(
        [0, 1, 0], abs=0.1
    )
    m = next(each for each in mixed.phonemes if each.name == "m")
    assert 0.2 < share(mixed, usual, high, (m.start_s + m.end_s) / 2) < 0.8


def test_formant_shift_and_breathiness_reach_the_whole_track():
    def frames(**sound):
        return RENDERER.render(
            RENDERER.plan(song(*NOTES, sound=Sound(**sound)))[0].phrase
        ).trajectories

    plain = frames()
    assert (frames(formant_semitones=4).cepstrum - plain.cepstrum)[plain.voiced, 1].mean() < -0.03
    assert (frames(breathiness=0.6).whisper[plain.voiced] > 0).all()


@pytest.mark.parametrize(
    "project",
    [
        song(*NOTES, sound=blended(0.5, "gone")),
        song(*NOTES, manner_of="gone"),
        speech(sound=blended(0.5, "gone")),
    ],
)
def test_a_missing_second_voice_is_named(project):
    with pytest.raises(SaezuriError, match="gone: no such voice"):
        render_audio(project)
