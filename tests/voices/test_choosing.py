from dataclasses import replace

import pytest

from engine.render.export import render_audio
from engine.voices.choosing import (
    best_singer,
    fitting_octaves,
    misfit_semitones,
    sample_project,
    title_of,
    voice_known_as,
)
from engine.voices.library import describe_voice, list_voices
from engine.voices.voice import Profile
from tests.support.songs import note


def tune(*keys):
    return [note(at, 1, key) for at, key in enumerate(keys)]


def test_every_built_in_voice_has_a_title():
    assert all(title_of(each).template != each.name for each in list_voices())


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("ｺﾄﾘ ＶＣＶ", True), ("%VOICE%Kotori", True), ("C:\\UTAU\\voice\\kotori\\", True),
        ("singers/KOTORI.zip", True), ("mine", True), ("koto", False), ("", False), ("pjs", False),
    ],
)  # fmt: skip
def test_a_bank_is_found_by_what_other_programs_call_it(name, found):
    pjs, profile = describe_voice("pjs"), Profile("コトリVCV", known_as=("kotori",))
    bank = replace(pjs, name="mine", built_in=False, profile=profile)
    assert voice_known_as(name, [pjs, bank]) == (bank if found else None)


def test_a_song_gets_the_singer_and_the_octave_that_fit():
    high, pjs = tune(65, 70, 74, 77, 82), describe_voice("pjs")
    assert best_singer(high).name == "nit" and best_singer(tune(50, 60)).name == "pjs"
    assert fitting_octaves(high, pjs) == -1 and fitting_octaves(tune(30, 35), pjs) == 2
    assert fitting_octaves(tune(60, 62, 64, 65, 68), pjs) == fitting_octaves([], pjs) == 0


def test_a_sample_is_short_and_in_range_and_needs_no_learning():
    nit = describe_voice("nit")
    sample = sample_project(nit)
    assert len(sample.tracks) == 2 and misfit_semitones(sample.tracks[0].notes, nit) == 0
    assert 3 < len(render_audio(sample)) / 48_000 < 7
    assert [bool(t.sentences) for t in sample_project(describe_voice("average")).tracks] == [True]
