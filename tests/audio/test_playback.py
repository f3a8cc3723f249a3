import numpy as np
import pytest

from engine.audio.deck import BLOCK_FRAMES, SILENCE, Deck
from engine.audio.levels import LIMITER_KNEE, soft_limit, stereo_gains
from engine.audio.messages import Splice
from engine.audio.mixer import Clip, mix
from engine.audio.peaks import Peaks
from engine.audio.playback import Playback
from engine.constants import SAMPLE_RATE
from tests.support.tones import ClipProgramme, median_pitch_hz, tone

SMOOTH_STEP = 0.02  # a 220 Hz tone at half scale moves by 0.0144 a sample


def song(hz=220, seconds=8, **settings):
    return ClipProgramme([Clip(0, tone(hz, seconds))], seconds * SAMPLE_RATE, **settings)


def start(deck, programme, song_frame=0, run=0):
    playback = Playback(run, programme, song_frame)
    deck.splice(playback.change(programme, 0))
    return playback


def listen(deck, playback, seconds):
    blocks = []
    for _ in range(round(seconds * SAMPLE_RATE / BLOCK_FRAMES)):
        blocks.append(deck.read())
        if playback and (splice := playback.top_up(deck.frame)):
            deck.splice(splice)
    return np.concatenate(blocks)[:, 0]


def largest_step(*parts):
    return np.abs(np.diff(np.concatenate([[0], *parts]))).max()


def test_playback_is_the_mix_sample_for_sample():
    programme, deck = song(), Deck()
    playback = start(deck, programme, 1000)
    heard = listen(deck, playback, 7)
    expected = mix(programme.all_clips, 1000, len(heard))[:, 0]
    np.testing.assert_array_equal(heard[BLOCK_FRAMES:], expected[BLOCK_FRAMES:])
    assert not playback.is_over(deck.frame)
    listen(deck, playback, 1.3)
    assert playback.is_over(deck.frame)
    assert deck.underruns == 0


def test_start_seek_and_stop_do_not_click():
    deck = Deck()
    first = listen(deck, start(deck, song(), 55), 0.1)
    second = listen(deck, start(deck, song(), 165, run=1), 0.1)
    deck.splice(Splice("song", 2, 0, SILENCE, final=True))
    rest = listen(deck, None, 0.1)
    assert largest_step(first, second, rest) < SMOOTH_STEP
    assert np.abs(second).max() > 0.49
    assert not rest[BLOCK_FRAMES:].any()


def test_a_loop_repeats_without_a_click_and_plays_an_edit_on_the_next_pass():
    loop = (55, 24_165)
    deck = Deck()
    playback = start(deck, song(loop_frames=loop))
    before = listen(deck, playback, 4.2)
    assert playback.song_frame(deck.frame) == 55 + (deck.frame - 55) % (loop[1] - loop[0])
    deck.splice(playback.change(song(165, loop_frames=loop), deck.frame - BLOCK_FRAMES))
    after = listen(deck, playback, 0.5)
    assert largest_step(before, after) < SMOOTH_STEP
    assert median_pitch_hz(before[-24_000:]) == pytest.approx(220, rel=0.01)
    assert median_pitch_hz(after) == pytest.approx(165, rel=0.01)


def test_playback_waits_for_what_is_not_ready_and_skips_nothing():
    deck = Deck()
    playback = start(deck, song(ready_until=SAMPLE_RATE), 55)
    waiting = listen(deck, playback, 2)
    assert 0.7 * SAMPLE_RATE < playback.song_frame(deck.frame) <= SAMPLE_RATE
    assert not waiting[SAMPLE_RATE:].any()
    assert deck.underruns == 1
    resumed_at = playback.song_frame(deck.frame)
    deck.splice(playback.change(song(), deck.frame))
    going_on = listen(deck, playback, 0.5)
    assert largest_step(waiting, going_on) < SMOOTH_STEP
    assert going_on[1000] == tone(220, 2)[resumed_at + 1000]


def test_an_edit_just_ahead_does_not_halt_playback():
    deck = Deck()
    playback = start(deck, song())
    deck.splice(playback.change(song(ready_until=0), 0))
    listen(deck, playback, 1)
    assert deck.frame == SAMPLE_RATE


def test_pan_and_volume():
    assert stereo_gains(0, 0) == (1, 1)
    assert stereo_gains(-20, -1) == pytest.approx((0.1, 0))
    assert stereo_gains(0, 0.5) == pytest.approx((0.5**0.5, 1))


def test_the_limiter_bends_only_what_would_clip():
    ramp = np.linspace(-4, 4, 8001, dtype=np.float32)
    limited, normal = soft_limit(ramp), np.abs(ramp) <= LIMITER_KNEE
    np.testing.assert_array_equal(limited[normal], ramp[normal])
    assert np.abs(limited).max() < 1
    assert 0 <= np.diff(limited).min() <= np.diff(limited).max() < 0.00101


@pytest.mark.parametrize("column_frames", [16, 1024])
def test_peaks_match_a_plain_search(column_frames):
    samples = np.random.default_rng(0).normal(size=(40 * column_frames, 2)).astype("f4")
    column_s = (column_frames + 1e-9) / SAMPLE_RATE
    lows, highs = Peaks(samples).between(1e-9 - 5 * column_s, 45 * column_s, 50)
    np.testing.assert_array_equal(highs, np.pad(samples.reshape(40, -1).max(axis=1), 5))
    np.testing.assert_array_equal(lows, np.pad(samples.reshape(40, -1).min(axis=1), 5))
