"""The natural manner: its contours, vibrato, dynamics and variations, and the user's amounts."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Renderer, load_voice, render_audio
from engine.dsp.cepstrum import power_db
from engine.errors import FormatError
from engine.project.edits import Edits
from engine.project.notes import Delivery, Vibrato
from engine.voices.singing import contours
from engine.voices.singing.gestures import Breath, Cuts
from tests.support.known_voices import frames_of, sing, singer
from tests.support.songs import note, song

KEYS = (55, 57, 62, 60, 55, 55, 59, 52, 57, 60, 57, 55)
LYRICS = "ならざみあかもいでやさの"


def tune(length_s=0.3, count=12):
    return [
        note(1 + at * length_s, length_s, KEYS[at % 12], LYRICS[at % 12]) for at in range(count)
    ]


def pitch(rendered, start_s=-np.inf, end_s=np.inf):
    return rendered.trajectories.pitch_midi[frames_of(rendered, start_s, end_s)]


def wave(rendered):
    return rendered.trajectories.pitch_midi - rendered.edited_pitch_midi


def movement(rendered, low_hz, high_hz):
    voiced = rendered.trajectories.voiced
    slope = np.clip(np.diff(pitch(rendered))[voiced[1:] & voiced[:-1]], -0.6, 0.6)
    hz = np.fft.rfftfreq(len(slope), 0.005)
    return np.square(np.abs(np.fft.rfft(slope)))[(hz >= low_hz) & (hz < high_hz)].sum()


def test_each_manner_moves_more_than_the_last():
    plain, natural, expressive = (
        movement(sing("pjs", *tune(), manner=each), 2, 64)
        for each in ("plain", "natural", "expressive")
    )
    assert 1.3 * plain < natural < expressive / 1.1


@pytest.mark.parametrize(
    ("gain", "band_hz"), [("_GESTURE_GAIN", (2, 8)), ("_DETAIL_GAIN", (32, 64))]
)
def test_the_postfilter_restores_its_band(monkeypatch, gain, band_hz):
    restored = movement(sing("pjs", *tune()), *band_hz)
    monkeypatch.setattr(contours, gain, 0)
    assert restored > 1.2 * movement(sing("pjs", *tune()), *band_hz)


@pytest.mark.parametrize("voice", ["pjs", "nit"])
@pytest.mark.parametrize(("length_s", "semitones"), [(0.12, 0.5), (0.3, 0.25), (0.9, 0.25)])
def test_note_centres_are_in_tune(voice, length_s, semitones):
    rendered = sing(voice, *tune(length_s), manner="expressive")
    for vowel in (each for each in rendered.performance.phonemes if each.name in "aiueo"):
        start_s, end_s = np.interp((0.3, 0.8), (0, 1), (vowel.start_s, vowel.end_s))
        centre = np.median(rendered.edited_pitch_midi[frames_of(rendered, start_s, end_s)])
        assert centre == pytest.approx(KEYS[vowel.anchor], abs=semitones)


def test_the_singer_scoops_into_a_phrase():
    onsets = [pitch(sing("pjs", note(1, 0.5, 55, "な"), variation=n), 0, 0.08) for n in range(4)]
    assert np.mean(onsets) < 54.6


def test_vibrato_wanders_and_is_described_for_the_editor():
    rendered = sing("pjs", note(1, 2.5, 57))
    swing, (described,) = (
        wave(rendered)[frames_of(rendered, 0.4, 2.3)],
        rendered.performance.vibratos,
    )
    peaks = np.flatnonzero((swing[1:-1] > swing[:-2]) & (swing[1:-1] > swing[2:])) + 1
    assert np.ptp(swing[peaks]) > 0.1 and np.ptp(np.diff(peaks)) >= 2
    assert described.rate_hz == pytest.approx(200 / np.diff(peaks).mean(), abs=0.4)
    assert described.depth_cents == pytest.approx(100 * swing[peaks].mean(), rel=0.25)


def test_a_users_vibrato_replaces_the_singers_on_that_note_alone():
    first, second = note(1, 1.5, 57), note(2.5, 1.5, 59)
    own, still = (sing("nit", x, second) for x in (first, replace(first, vibrato=Vibrato(0, 5, 0))))
    assert np.abs(wave(own)[frames_of(own, 0, 1.4)]).max() > 0.4
    assert not wave(still)[frames_of(still, 0, 1.4)].any()
    assert np.array_equal(pitch(own, 1.6), pitch(still, 1.6))


def test_vibrato_fades_as_asked():
    rendered = sing("pjs", note(1, 3, 57, vibrato=Vibrato(100, 5, 0, 1.0, 0.5)))
    times_s = rendered.performance.times_s
    envelope = np.clip(np.minimum(times_s, (3 - times_s) / 0.5), 0, 1)
    assert wave(rendered) == pytest.approx(envelope * np.sin(10 * np.pi * times_s), abs=1e-6)


def test_level_and_timbre_move_with_the_vibrato():
    rendered = sing("nit", note(1, 2, 65))
    change = rendered.trajectories.cepstrum - rendered.performance.trajectories.cepstrum
    for coefficient in (0, 1):
        assert abs(np.corrcoef(change[:, coefficient], wave(rendered))[0, 1]) > 0.95


def test_a_long_note_swells_and_decays_in_level_and_timbre():
    def held(**track):
        rendered = sing("pjs", note(1, 2.5, 65), note(3.5, 0.3, 65, "な"), **track)
        return rendered.performance.trajectories.cepstrum[frames_of(rendered, 0.2, 2.3)]

    cepstrum = held(manner_of="nit")
    level_db = power_db(cepstrum)
    assert level_db.max() > max(level_db[0] + 0.5, level_db[-1] + 4)
    assert np.ptp((cepstrum - held(manner="plain"))[:, 2]) > 0.1


def test_the_notes_of_a_phrase_are_weighted_by_their_place():
    def levels_db(**track):
        rendered = sing("pjs", *tune(0.25), **track)
        by_frame = power_db(rendered.trajectories.cepstrum)
        return np.array([by_frame[frames_of(rendered, n / 4 + 0.08, 9)][0] for n in range(12)])

    accents_db = levels_db() - levels_db(manner="plain")
    assert accents_db[2] > accents_db[7] + 0.5  # the top of the phrase, and its lowest note


def test_a_drawn_pitch_is_sung():
    drawn = Edits(pitch_drawn=(((0.0, 150.0), (1.0, 150.0)),))
    assert pitch(sing("pjs", note(1, 0.4, 55, edits=drawn)), 0.02, 0.38) == pytest.approx(56.5)


def test_a_variation_is_another_performance_and_always_the_same_one():
    first, again, other = (render_audio(song(*tune(), variation=n)) for n in (3, 3, 4))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    usual, varied = (pitch(sing("pjs", *tune(), variation=n), 0, 3.5) for n in (0, 1))
    assert np.std(usual - varied) > 0.1


def test_each_variation_of_a_note_differs_from_the_last():
    takes = [
        pitch(sing("pjs", note(1, 0.3, 55, "な", delivery=Delivery(variation=n))), 0, 0.3)
        for n in range(9)
    ]
    assert np.abs(np.diff(takes, axis=0)).max(axis=1).min() > 0.1


_CHANGES = st.sampled_from(
    [
        {"key": 64},
        {"lyric": "きゃ"},
        {"length_ticks": 130},
        {"delivery": Delivery(variation=1)},
        {"delivery": Delivery(scoop=3, overshoot=0, fall=2)},
    ]
)


@given(st.integers(0, 11), _CHANGES, st.sampled_from([0.25, 0.5]))
def test_an_edit_leaves_distant_notes_of_its_phrase_as_they_were(at, change, length_s):
    def sung(notes):
        renderer = Renderer()
        placed = renderer.plan(song(*notes))
        early_s, late_s = (1.02, 1 + (at - 3) * length_s), 1 + np.array([at + 4, 12]) * length_s
        parts = [
            pitch(renderer.render(each.phrase), *np.subtract(span_s, each.origin_s))
            for each, span_s in ((placed[0], early_s), (placed[-1], late_s))
        ]
        return np.concatenate(parts)

    notes = tune(length_s)
    edited = [*notes[:at], replace(notes[at], **change), *notes[at + 1 :]]
    assert sung(edited) == pytest.approx(sung(notes), abs=1e-3)


@pytest.mark.parametrize("length_s", [0.125, 0.5])
def test_the_pieces_of_a_legato_agree_where_they_meet(length_s):
    renderer = Renderer()
    placed = renderer.plan(song(*tune(length_s, round(20 / length_s))))
    assert len(placed) >= 3
    for before, after in pairwise(placed):
        ending, starting = (
            pitch(renderer.render(each.phrase), start_s, start_s + 0.03)
            for each in (before, after)
            for start_s in [after.origin_s - each.origin_s - 0.045]
        )
        assert ending == pytest.approx(starting, abs=0.05)


@pytest.mark.parametrize("manner", ["plain", "natural"])
@pytest.mark.parametrize(
    ("amount", "at", "span_s", "direction"),
    [
        ("scoop", 0, (0, 0.1), -1),
        ("overshoot", 1, (0.52, 0.7), 1),
        ("overshoot", 2, (1.02, 1.2), -1),
        ("fall", 2, (1.4, 1.5), -1),
    ],
)
def test_each_amount_moves_its_own_part_of_its_note(manner, amount, at, span_s, direction):
    def sung(value):
        notes = [note(1, 0.5, 55, "な"), note(1.5, 0.5, 60), note(2, 0.5, 55)]
        notes[at] = replace(notes[at], delivery=Delivery(**{amount: value}))
        return sing("pjs", *notes, manner=manner)

    none, usual, more = map(sung, (0, 1, 2))
    assert (direction * (pitch(more, *span_s) - pitch(usual, *span_s))).max() > 0.4
    assert (direction * (pitch(none) - pitch(usual))).max() <= 0
    past_key = direction * (none.edited_pitch_midi - (55, 60, 55)[at])
    assert past_key[frames_of(none, *span_s)].max() < 0.1
    elsewhere = ~frames_of(more, span_s[0] - 0.5, span_s[1] + 0.25)
    assert np.array_equal(pitch(more)[elsewhere], pitch(usual)[elsewhere])


def test_no_expression_is_the_same_in_every_manner():
    flat, natural = (song(*tune(), expression=0.0, manner=x) for x in ("plain", "natural"))
    assert np.array_equal(render_audio(flat), render_audio(natural))


def test_a_voice_without_gestures_borrows_them_and_any_voice_may(tmp_path):
    old, notes = singer(tmp_path, gestures=None), (note(1, 2, 60),)
    assert np.array_equal(sing(old, *notes).samples, sing("pjs", *notes).samples)
    his, lent, hers = (
        sing(voice, *notes, manner_of=lender).performance.vibratos[0].depth_cents
        for voice, lender in (("pjs", None), ("pjs", "nit"), ("nit", None))
    )
    assert lent == pytest.approx(hers, rel=0.05) and lent != pytest.approx(his, rel=0.1)


@pytest.mark.parametrize(
    "damage",
    [
        lambda g: replace(g, contours=g.contours[:-1]),
        lambda g: replace(g, contours=g.contours[:, :3]),
        lambda g: replace(g, contours=g.contours * 100),
        lambda g: replace(g, joins=g.holds),
        lambda g: replace(g, holds=g.holds.where(slice(0))),
        lambda g: replace(g, holds=Cuts(g.holds.marks[:, ::-1], g.holds.contexts)),
        lambda g: Cuts(g.holds.marks[1:], g.holds.contexts),
        lambda g: replace(g, level_colour=g.level_colour[1:]),
        lambda g: Breath(g.breaths[0].cepstrum[0], 0.3),
        lambda g: Breath(g.breaths[0].cepstrum, -1),
    ],
)
def test_damaged_gestures_are_refused(damage):
    with pytest.raises(FormatError, match="gestures"):
        damage(load_voice("pjs").singing.gestures)
