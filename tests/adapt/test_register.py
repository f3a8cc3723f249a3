"""A voice that is louder and brighter the higher it goes, by a known amount."""

from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.adaptation import Adaptation, adapt
from engine.adapt.hearing import hear_takes
from engine.adapt.prompts import PROMPTS
from engine.corpus.folder import read_corpus
from engine.dsp.cepstrum import power_db
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import FormatError
from engine.hsmm.register import Register
from engine.japanese.syllables import Syllable
from engine.render.export import export_audio
from engine.storage.project_file import save_project
from engine.studio.tunes import TUNES
from engine.voices.library import load_voice
from engine.voices.singing.melody import Melody
from engine.voices.singing.singer import perform_melody
from engine.voices.voice_file import read_voice, save_voice
from tests.support.songs import song
from tests.support.takes import speech_only, spoken, write_take

HELD_OUT = PROMPTS[9].text


def with_register(model, register):
    return replace(model, acoustic=replace(model.acoustic, register=register))


def db_a_semitone(said):
    return np.polyfit(said.pitch_midi[said.voiced], power_db(said.cepstrum[said.voiced]), 1)[0]


@pytest.fixture(scope="module")
def speaker():
    base = speech_only("pjs")
    louder = Register(53.0, 10.0, np.array([0.7]))
    return replace(base, speech=with_register(base.speech, louder))


def test_a_speakers_level_follows_the_pitch_as_in_the_takes(speaker, tmp_path):
    for number in range(3):
        samples = synthesize(spoken(speaker, PROMPTS[number].text), "fast")
        write_take(tmp_path, number, np.pad(samples, 16000) / 3)
    base = speech_only("pjs")
    adaptation = adapt(base, list(hear_takes(read_corpus(tmp_path))))
    save_voice(adaptation.adapted, tmp_path / "me.voice")
    before, wanted, after, unmoved = (
        db_a_semitone(spoken(each, HELD_OUT))
        for each in (base, speaker, read_voice(tmp_path / "me.voice"), adaptation.voice("me", 0))
    )
    assert wanted - before > 0.5
    assert after == pytest.approx(wanted, abs=0.2)
    assert unmoved == pytest.approx(before, abs=0.01)


def test_a_bases_own_register_fades_with_the_strength(speaker):
    adaptation = Adaptation(speaker, speech_only("pjs"), 0)
    whole, half, none = (
        db_a_semitone(spoken(adaptation.voice("me", strength), HELD_OUT))
        for strength in (0, 0.5, 1)
    )
    assert whole - none > 0.5
    assert half == pytest.approx((whole + none) / 2, abs=0.02)


def test_the_users_pitch_settings_leave_the_level_alone(speaker):
    usual, moved = spoken(speaker, HELD_OUT), spoken(speaker, HELD_OUT, pitch_semitones=6)
    np.testing.assert_array_equal(moved.cepstrum, usual.cepstrum)


def test_a_low_tune_and_a_high_one_teach_two_timbres(tmp_path):
    def tilt_from_low_to_high(voice):
        melodies = (
            Melody(tuple(Syllable(n, n + 1, key, (v,)) for n, v in enumerate("aiueo")))
            for key in (49, 65)
        )
        low, high = (perform_melody(each, voice.singing).trajectories for each in melodies)
        return high.cepstrum[high.voiced, 1].mean() - low.cepstrum[low.voiced, 1].mean()

    base, takes = load_voice("pjs"), tmp_path / "takes"
    brighter = Register(57.0, 8.0, np.array([0, -0.4]))
    singer = replace(base, singing=with_register(base.singing, brighter))
    save_voice(singer, tmp_path / "singer.voice", packed=False)
    takes.mkdir()
    for tune in TUNES[-2:]:
        project = song(*tune.notes, voice=str(tmp_path / "singer.voice"))
        save_project(project, takes / f"{tune.name}.saezuri")
        export_audio(project, takes / f"{tune.name}.wav")
    voice = adapt(base, list(hear_takes(read_corpus(takes)))).adapted
    before, wanted, after = map(tilt_from_low_to_high, (base, singer, voice))
    assert wanted - before < -0.7
    assert after == pytest.approx(wanted, abs=0.25)


@pytest.mark.parametrize(
    "fields", [(53.0, 0.0, [0.1]), (1e9, 8.0, [0.1]), (53.0, 8.0, [90.0]), (53.0, 8.0, [[0.1]])]
)
def test_an_impossible_register_is_refused(fields):
    with pytest.raises(FormatError):
        Register(*fields[:2], np.array(fields[2]))
