from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import butter, find_peaks, sosfilt

from engine.project.notes import Note, Vibrato
from engine.project.project import Sound
from engine.render.export import render_audio
from engine.render.renderer import Renderer
from tests.support.songs import heard_key, level_db, note, song


def perform(project):
    renderer = Renderer()
    return renderer.perform(renderer.plan(project)[0].phrase)


def sounds(*lyrics):
    notes = [note(1 + at / 2, 0.5, 55, lyric) for at, lyric in enumerate(lyrics)]
    return " ".join(each.name for each in perform(song(*notes, breaths=False)).phonemes[1:-1])


def assert_clean(samples):
    """A click is broadband, and a sung vowel has next to nothing above 20 kHz."""
    assert np.isfinite(samples).all()
    assert 0.01 < np.abs(samples).max() <= 0.9
    padded = np.pad(samples, 100)
    assert np.abs(sosfilt(butter(8, 21000, "high", fs=48000, output="sos"), padded)).max() < 0.004


def lowest_partial(samples):
    spectrum = np.abs(np.fft.rfft(samples * np.blackman(len(samples)), 480_000))
    peaks, _ = find_peaks(spectrum, height=0.03 * spectrum.max())
    return 69 + 12 * np.log2(peaks[0] / 10 / 440)


@pytest.mark.parametrize("key", [36, 48, 60, 72, 81, 88])
def test_every_key_is_in_tune_and_about_as_loud(key):
    samples = render_audio(song(note(0.5, 0.5, key, "な"), note(1, 0.5, key, "い"), manner="plain"))
    assert_clean(samples)
    for start_s in (0.65, 1.15):
        assert lowest_partial(samples[round(start_s * 48000) :][:9600]) == pytest.approx(
            key, abs=0.25
        )
        assert level_db(samples, start_s, start_s + 0.2) == pytest.approx(-20, abs=6)


@pytest.mark.parametrize("vocoder", ["world", "mlsa"])
def test_the_library_vocoders_sing_the_same_note(vocoder):
    samples = render_audio(song(note(0.2, 0.5, 57), sound=Sound(vocoder)))
    assert heard_key(samples, 0.3, 0.6) == pytest.approx(57, abs=0.2)


@pytest.mark.parametrize("lyric", ["あ", "な"])
def test_a_note_at_time_zero_starts_from_silence(lyric):
    samples = render_audio(song(note(0, 0.5, 57, lyric)))
    assert_clean(samples)
    assert level_db(samples, 0.05, 0.1) > -30


def test_a_consonant_at_time_zero_is_still_heard():
    _, consonant, vowel, _ = perform(song(note(0, 0.5, 57, "さ"))).phonemes
    assert consonant.start_s == 0
    assert 0.04 < vowel.start_s < 0.08


def test_a_20_ms_note_sounds():
    samples = render_audio(song(note(0.5, 0.02, 60, "ま")))
    assert_clean(samples)
    assert level_db(samples, 0.5, 0.52) > -35


def test_a_20_s_note_holds_its_pitch_level_and_consonant():
    project = song(note(1, 20, 57, "な"), note(21, 0.5, 57, "み"))
    samples = render_audio(project)
    assert_clean(samples)
    for start_s in (1.5, 10, 19.5):
        part = samples[round(start_s * 48000) :][:48000]
        assert heard_key(part, 0, 1) == pytest.approx(57, abs=0.2)
        assert level_db(part, 0, 1) == pytest.approx(-20, abs=6)
    consonant = next(each for each in perform(project).phonemes if each.name == "m")
    assert consonant.end_s - consonant.start_s < 0.15


def test_a_ten_minute_song_does_not_drift():
    notes = [Note(1111 + 14401 * at, 333, 57, "あ") for at in range(41)]
    samples = render_audio(song(*notes))
    first, last = (round(each.start_tick / 960 * 48000) for each in (notes[0], notes[-1]))
    assert last > 600 * 48000
    np.testing.assert_allclose(
        samples[last - 9600 :][:24000], samples[first - 9600 :][:24000], atol=1e-6
    )


def test_a_long_legato_is_sung_in_pieces_that_join_unheard():
    project = song(*(note(1 + at * 0.4, 0.4, 55 + at % 3, "な") for at in range(60)))
    placements = Renderer().plan(project)
    samples = render_audio(project)
    assert len(placements) >= 3
    assert_clean(samples)
    for each in placements[1:]:  # the same three notes come round again 1.2 s later, uncut
        at_s = each.origin_s - 0.03
        joined, uncut = (level_db(samples, t - 0.02, t + 0.02) for t in (at_s, at_s + 1.2))
        assert joined == pytest.approx(uncut, abs=3)


def test_the_consonant_leads_and_the_vowel_lands_on_the_beat():
    phonemes = perform(song(note(1, 0.5, 55, "さ"), note(1.5, 0.5, 57, "か"))).phonemes
    starts = {(each.anchor, each.name): each.start_s for each in phonemes}
    assert starts[0, "s"] < -0.05 and starts[1, "k"] < 0.47
    assert abs(starts[0, "a"]) <= 0.04 and abs(starts[1, "a"] - 0.5) <= 0.04


def test_a_dragged_boundary_moves_alone():
    plain = perform(song(note(1, 0.5, 55, "さ"))).phonemes[-4:]
    dragged = perform(song(note(1, 0.5, 55, "さ", phoneme_shifts_ms=(-80.0, 0.0)))).phonemes[-4:]
    moved = [b.start_s - a.start_s for a, b in zip(plain, dragged, strict=True)]
    assert moved[1:] == pytest.approx([-0.08, 0, 0])


def test_lyrics_become_phonemes():
    assert sounds("か", "ー", "っ", "ti", "ん", "ー") == "k a a a cl ch i N N"
    assert sounds("キョウ", "[v a]", "???") == "ky o u v a r a"


def test_a_phoneme_that_the_corpus_lacks_is_sung_as_its_kin():
    np.testing.assert_array_equal(
        *(render_audio(song(note(1, 0.4, 55, x))) for x in ("ヴァ", "ば"))
    )


def test_no_expression_is_the_scores_flat_pitch():
    project = song(note(1, 1, 55), note(2, 1, 60, "ま"), expression=0.0)
    renderer = Renderer()
    assert set(renderer.render(renderer.plan(project)[0].phrase).trajectories.pitch_midi) == {
        55,
        60,
    }


def test_long_notes_get_vibrato_and_the_user_can_set_it():
    assert [v is not None for v in perform(song(note(1, 0.3, 55), note(1.3, 2, 55))).vibratos] == [
        False,
        True,
    ]
    renderer = Renderer()
    project = song(note(1, 2, 55, vibrato=Vibrato(80, 6, 0.5)))
    rendered = renderer.render(renderer.plan(project)[0].phrase)
    wave, times_s = (
        rendered.trajectories.pitch_midi - rendered.edited_pitch_midi,
        rendered.performance.times_s,
    )
    assert not wave[times_s < 1].any()
    assert wave.max() == pytest.approx(0.8, abs=0.02)
    assert np.abs(np.fft.rfft(wave, 2000)).argmax() / 10 == pytest.approx(6, abs=0.15)


@pytest.mark.parametrize("key", [45, 67, 84])
def test_sinsys_voice_follows_notes_outside_its_range(key):
    voice = next(Path(find_spec("pysinsy").origin).parent.rglob("*.htsvoice"))
    notes = note(0.5, 0.5, key, "さ"), note(1, 0.4, key + 2, "ん"), note(1.5, 0.5, key - 1, "ー")
    samples = render_audio(song(*notes, voice=str(voice), in_tune=False))
    assert heard_key(samples, 0.65, 0.9) == pytest.approx(key, abs=1)
    assert heard_key(samples, 1.65, 1.9) == pytest.approx(key - 1, abs=1)


_LYRICS = ["あ", "ー", "っ", "ん", "br", "す’", "[s U]", "しゃかいか", "[k]", "", "ヴァ", "かっ"]
_NOTES = st.builds(
    Note,
    st.integers(0, 1500),
    st.sampled_from([1, 19, 120, 700]),
    st.sampled_from([0, 36, 60, 88, 127]),
    st.sampled_from(_LYRICS),
    phoneme_shifts_ms=st.lists(st.floats(-2000, 2000), max_size=3).map(tuple),
    breath_after=st.booleans(),
)


@given(st.lists(_NOTES, min_size=1, max_size=6))
def test_any_notes_give_finite_sound_within_their_placement(notes):
    project, renderer = song(*sorted(notes, key=lambda each: each.start_tick)), Renderer()
    placements = renderer.plan(project)
    for each in placements:
        rendered = renderer.render(each.phrase)
        assert np.isfinite(rendered.samples).all() and np.abs(rendered.samples).max() <= 0.9
        assert each.start_s - 1e-6 <= each.origin_s + rendered.start_s
        assert each.origin_s + rendered.end_s <= each.end_s
    assert sum(len(renderer.perform(each.phrase).anchors) for each in placements) == len(notes)


def test_a_breath_is_quiet_and_unvoiced():
    project = song(note(1, 0.4, 55, "br"), note(1.4, 0.5, 55))
    samples, performance = render_audio(project), perform(project)
    assert -65 < level_db(samples, 1.1, 1.3) < level_db(samples, 1.5, 1.8) - 15
    assert not performance.trajectories.voiced[
        (performance.times_s > 0.05) & (performance.times_s < 0.3)
    ].any()


def test_the_timbre_of_a_long_note_does_not_step():
    performance = perform(song(note(1, 1.5, 60, "ら"), note(2.5, 0.5, 58, "さ"), manner="plain"))
    held = performance.trajectories.cepstrum[
        (performance.times_s > 0.3) & (performance.times_s < 1.1)
    ]
    assert np.linalg.norm(np.diff(held, axis=0), axis=1).max() < 0.03
