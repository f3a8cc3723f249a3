from dataclasses import replace

import numpy as np
import pytest

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE
from engine.errors import SaezuriError
from engine.guide.follow import follow
from engine.guide.guide import make_guide
from engine.guide.strokes import Amounts
from engine.guide.tracing import in_octave, sharpened
from engine.japanese.phonemes import CONSONANTS
from engine.project.edits import NO_EDITS
from engine.render.export import render_audio
from engine.render.renderer import Renderer
from engine.storage.project_checks import check_project
from tests.support.guides import (
    BENT,
    KEYS,
    LATE,
    LYRICS,
    SHAKEN,
    SOFT,
    median_cents,
    performed,
    rendered,
    score,
    silence,
    sung,
    sung_guide,
    with_track,
)

SCORE = score()
TRACK = SCORE.tracks[0]


def following(guide, **options):
    followed = follow(SCORE, TRACK, guide, **options)
    project = with_track(SCORE, followed.track)
    check_project(project)
    return followed, *rendered(project)


def lateness_frames(vowels, note):
    own = rendered(SCORE)[1]
    late = {at: vowels[at].start - own[at].start for at in own}
    return late[note] - np.median(list(late.values()))


def test_the_voice_takes_the_pitch_and_the_timing_that_were_sung():
    wanted, wanted_vowels = rendered(performed())
    followed, pitch, vowels = following(sung_guide(), in_tune=False)
    assert followed.unfollowed == ()
    assert median_cents(pitch, wanted) < 6
    for note in (BENT, SHAKEN):
        span = wanted_vowels[note]
        assert median_cents(pitch[span], wanted[span]) < 12
        assert median_cents(rendered(SCORE)[0][span], wanted[span]) > 25
    assert abs(vowels[LATE].start - wanted_vowels[LATE].start) <= 4
    assert all(note.vibrato.depth_cents == 0 for note in followed.track.notes)


def test_centres_are_put_in_tune_and_gestures_kept():
    _, pitch, vowels = following(sung_guide())
    assert np.nanmedian(pitch[vowels[BENT]][15:-8]) == pytest.approx(KEYS[BENT], abs=0.15)
    assert np.nanstd(pitch[vowels[SHAKEN]][50:-20]) > 0.45


def test_the_quick_movement_that_the_tracker_smooths_is_restored():
    times_s = np.arange(SAMPLE_RATE) / SAMPLE_RATE
    phase = np.cumsum(330 * 2 ** (0.15 * np.sin(2 * np.pi * 38 * times_s) / 12)) / SAMPLE_RATE
    tone = sum(np.sin(2 * np.pi * n * phase) / n for n in range(1, 9)) / 10
    tracked = make_guide(tone).pitch_midi
    assert tracked[20:-20].std() * 2**0.5 < 0.1
    assert sharpened(tracked)[20:-20].std() * 2**0.5 == pytest.approx(0.15, abs=0.03)


def test_loudness_is_taken_but_not_the_microphone_s_gain():
    followed, _, vowels = following(make_guide(sung() / 10))
    ours, theirs = render_audio(with_track(SCORE, followed.track)), sung()
    for note in (SOFT - 1, SOFT):
        span = slice(*(FRAME_SAMPLES * np.array([vowels[note].start + 8, vowels[note].stop - 8])))
        assert abs(20 * np.log10(ours[span].std() / theirs[span].std())) < 2


def test_each_amount_works_alone():
    _, pitch, vowels = following(sung_guide(), in_tune=False, amounts=Amounts(0.5, 0.5, 0))
    assert np.nanmedian(pitch[vowels[BENT]][15:-8]) == pytest.approx(KEYS[BENT] + 0.2, abs=0.1)
    assert lateness_frames(vowels, LATE) == pytest.approx(8, abs=3)
    timed = follow(SCORE, TRACK, sung_guide(), amounts=Amounts(0, 1, 0)).track
    assert all(note.edits == NO_EDITS and note.vibrato is None for note in timed.notes)
    assert follow(SCORE, TRACK, sung_guide(), amounts=Amounts(0, 0, 0)).track == TRACK


def test_following_again_changes_nothing():
    once = follow(SCORE, TRACK, sung_guide()).track
    assert follow(SCORE, once, sung_guide()).track == once


@pytest.mark.parametrize(
    ("lyrics", "semitones", "voice", "bpm", "late_s"),
    [
        (LYRICS, 9, "nit", 120.0, 3.3),
        (LYRICS, -12, "pjs", 112.0, -0.3),
        ("ら" * len(KEYS), 12, "nit", 120.0, 0.2),
        ("ん" * len(KEYS), 0, "pjs", 120.0, 0.0),
    ],
)
def test_a_guide_in_another_key_time_or_words_is_followed(lyrics, semitones, voice, bpm, late_s):
    samples = sung(lyrics, semitones, voice, bpm)[round(max(-late_s, 0) * SAMPLE_RATE) :]
    guide = make_guide(np.concatenate([silence(max(late_s, 0)), samples]))
    followed, pitch, vowels = following(guide, in_tune=False)
    assert followed.unfollowed == ()
    # The guide overshoots for the first 100 ms of a note.
    centres = np.array([np.nanmedian(pitch[vowels[at]][20:-5]) for at in range(len(KEYS))])
    assert centres - KEYS == pytest.approx(0.4 * (np.arange(len(KEYS)) == BENT), abs=0.3)
    starts_s = [SCORE.tempo_map.seconds(note.start_tick) for note in TRACK.notes]
    assert [0.005 * vowels[at].start for at in vowels] == pytest.approx(starts_s, abs=0.13)
    assert lyrics[0] == "ん" or lateness_frames(vowels, LATE) > 5


@pytest.mark.parametrize(("semitones", "length_s"), [(0, 4.0), (-12, 3.9)])
def test_notes_where_it_is_silent_are_left_alone_and_named(semitones, length_s):
    followed, _, _ = following(make_guide(sung(LYRICS, semitones)[: round(length_s * SAMPLE_RATE)]))
    assert followed.unfollowed == (8, 9, 10, 11, 12)
    assert followed.track.notes[8:] == TRACK.notes[8:]


def test_a_punch_in_changes_only_the_chosen_notes():
    take = make_guide(sung()[SAMPLE_RATE:])
    followed, pitch, vowels = following(take, notes=[3, 4, 5], offset_s=1.0, in_tune=False)
    changed = [at for at, note in enumerate(followed.track.notes) if note != TRACK.notes[at]]
    assert (changed, followed.unfollowed) == ([3, 4, 5], ())
    assert followed.offset_s == pytest.approx(1.0, abs=0.05)
    assert np.nanmedian(pitch[vowels[BENT]]) == pytest.approx(KEYS[BENT] + 0.4, abs=0.15)


def test_another_song_is_refused():
    other = score(keys=(64, 56, 67, 58, 61, 71, 60, 66, 55, 63, 52, 69, 61))
    with pytest.raises(SaezuriError) as caught:
        follow(other, other.tracks[0], sung_guide())
    assert caught.value.code == "guide-of-another-song"
    with pytest.raises(SaezuriError, match="no notes"):
        follow(SCORE, replace(TRACK, notes=()), sung_guide())


def test_an_octave_slip_is_moved_back_and_a_deep_fall_is_not():
    fall = [60, 60, 60, 58, 55, 52, 49]
    pitch = np.array([60.2, np.nan, 48.5, 47.5, np.nan, 72.1, np.nan, *fall])
    keys = np.full(len(pitch), 60)
    mended = in_octave(pitch, keys, keys, np.zeros(len(pitch), int))
    assert mended[np.isfinite(mended)] == pytest.approx([60.2, 60.5, 59.5, 60.1, *fall])


def test_a_hurried_guide_shortens_no_consonant_or_closure():
    lyrics = ("さっ", "く", "ら", "のっ", "た", *LYRICS[5:])
    project = score(lyrics)
    hurried = [replace(note, phoneme_shifts_ms=(20.0, -20.0, 40.0)) for note in TRACK.notes]
    notes = (replace(note, lyric=lyric) for note, lyric in zip(hurried, lyrics, strict=True))
    guide = make_guide(render_audio(with_track(project, replace(TRACK, notes=tuple(notes)))))

    def lengths_s(track):
        renderer = Renderer()
        phrases = renderer.plan(with_track(project, track))
        sung = [p for each in phrases for p in renderer.perform(each.phrase).phonemes]
        return np.array([p.end_s - p.start_s for p in sung if p.name in (*CONSONANTS, "cl")])

    followed = follow(project, project.tracks[0], guide).track
    assert (lengths_s(followed) > lengths_s(project.tracks[0]) - 0.011).all()
