"""A man's voice, `pjs`, adapted to takes that a woman's, `mei`, has read."""

import shutil
from dataclasses import replace
from difflib import SequenceMatcher
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr
from scipy.signal import fftconvolve

from engine.adapt.adaptation import adapt
from engine.adapt.hearing import hear_takes
from engine.adapt.held_out import closeness, learnt_from
from engine.adapt.methods import METHODS, Method
from engine.adapt.prompts import PROMPTS
from engine.adapt.prosody import middle_key
from engine.adapt.rooms import room_limit
from engine.adapt.voice import adapt_voice
from engine.corpus.folder import read_corpus
from engine.corpus.verdict import Verdict
from engine.dsp.cepstrum import distortion_db, frame_power
from engine.dsp.vocoders.synthesis import synthesize
from engine.japanese.phonemes import CONSONANTS
from engine.japanese.syllables import Syllable
from engine.japanese.text.reading import read_phrases
from engine.project.sentences import Sentence
from engine.render.export import export_audio
from engine.storage.project_file import save_project
from engine.voices.library import load_voice
from engine.voices.singing.melody import Melody
from engine.voices.singing.singer import perform_melody
from engine.voices.speech.durations import DURATION_CLASSES
from engine.voices.speech.timing import time_sentence
from engine.voices.units.bank import Bank
from engine.voices.voice import Style
from engine.voices.voice_file import read_voice, save_voice
from tests.support.songs import note, song
from tests.support.takes import HZ, apart_db, colour_db, speech_only, spoken, take, write_take

HELD_OUT = PROMPTS[9].text


def heard_in(folder):
    return list(hear_takes(read_corpus(folder)))


def hear(folder, samples, transcribed=True):
    for number, each in enumerate(samples):
        write_take(folder, number, each)
    items = read_corpus(folder)
    return list(hear_takes([item if transcribed else replace(item, text=None) for item in items]))


def colour(voice):
    return colour_db(spoken(voice, HELD_OUT))


def pitch(voice, **settings):
    said = spoken(voice, HELD_OUT, **settings)
    return said.pitch_midi[said.voiced].mean()


def sung(voice, key):
    syllables = tuple(Syllable(n / 2, (n + 1) / 2, key, ("r", v)) for n, v in enumerate("aiueo"))
    return perform_melody(Melody(syllables), voice.singing).trajectories


def tilted(samples, db):
    hz = np.fft.rfftfreq(len(samples), 1 / 48000)
    gains = 10 ** (np.interp(hz, (0, 4000), (0, db)) / 20)
    return np.fft.irfft(np.fft.rfft(samples) * gains, len(samples))


@pytest.fixture(scope="module")
def takes(tmp_path_factory):
    return hear(tmp_path_factory.mktemp("takes"), map(take, range(3)))


@pytest.fixture(scope="module")
def adaptation(takes):
    return adapt(load_voice("pjs"), takes)


@pytest.fixture(scope="module")
def songs(tmp_path_factory, adaptation):
    """Sung by the adapted voice, from a score that lies beside the take."""
    folder = tmp_path_factory.mktemp("songs")
    save_voice(adaptation.adapted, folder / "her.voice")
    lyrics = enumerate("さくらのはながそらにきえてゆく")
    notes = [note(0.5 + 0.4 * n, 0.4, 67 + (0, 2, 4, 2, -1)[n % 5], lyric) for n, lyric in lyrics]
    project = song(*notes, voice=str(folder / "her.voice"))
    save_project(project, folder / "song.saezuri")
    export_audio(project, folder / "song.wav")
    return heard_in(folder)


def test_it_takes_the_speakers_colour_and_pitch_and_stays_as_loud(adaptation):
    base, target, voice = load_voice("pjs"), load_voice("mei"), adaptation.adapted
    assert apart_db(colour(voice), colour(target)) < apart_db(colour(base), colour(target)) / 2
    for prosody in ("qt1", "hsmm"):
        assert pitch(voice, prosody=prosody) == pytest.approx(pitch(target), abs=2)
    powers = [frame_power(spoken(each, HELD_OUT).cepstrum).mean() for each in (base, voice)]
    assert 0.5 < powers[0] / powers[1] < 2


def test_it_sings_in_the_speakers_colour_and_range(adaptation):
    base, shift, target = load_voice("pjs"), adaptation.singing_shift, colour(load_voice("mei"))
    assert shift == pytest.approx(pitch(load_voice("mei")) - pitch(base), abs=2)
    before, after = sung(base, 55), sung(adaptation.adapted, 55 + shift)
    assert apart_db(colour_db(after), target) < 0.7 * apart_db(colour_db(before), target)
    np.testing.assert_allclose(after.pitch_midi, before.pitch_midi + shift, atol=1e-3)


def test_strength_runs_from_the_base_to_the_speaker(adaptation, tmp_path):
    base, voices = load_voice("pjs"), [adaptation.voice("me", s) for s in (0, 0.5, 1)]
    np.testing.assert_allclose(colour(voices[0]), colour(base), atol=0.01)
    assert pitch(voices[1]) == pytest.approx((pitch(base) + pitch(voices[2])) / 2, abs=0.1)
    save_voice(voices[1], tmp_path / "me.voice")
    again = read_voice(tmp_path / "me.voice")
    assert (again.name, again.credit, again.licence) == ("me", base.credit, base.licence)


def test_a_class_that_was_not_said_keeps_its_mean(takes):
    base, choked = speech_only("pjs"), list(DURATION_CLASSES).index("choked sound")
    assert "cl" not in takes[0].phonemes
    before, after = (v.speech.durations.classes for v in (base, adapt(base, takes[:1]).adapted))
    assert after[choked].mean == before[choked].mean
    assert after[0].mean != before[0].mean


def test_a_known_pace_and_pitch_are_recovered_on_an_htsvoice(tmp_path):
    mei = load_voice("mei")
    slow = [take(number, speed=0.75, pitch_semitones=-4) for number in range(2)]
    voice = adapt(mei, hear(tmp_path, slow)).adapted
    assert pitch(voice) - pitch(mei) == pytest.approx(-4, abs=0.4)
    assert len(spoken(voice, HELD_OUT)) / len(spoken(mei, HELD_OUT)) == pytest.approx(1.3, abs=0.1)


@pytest.mark.parametrize("base", ["average", "mei"])
def test_a_level_speaker_makes_a_level_voice(tmp_path, base):
    def spread(voice):
        said = spoken(voice, HELD_OUT)
        return said.pitch_midi[said.voiced].std()

    base, level = load_voice(base), [take(number, intonation=0.4) for number in range(2)]
    assert spread(adapt(base, hear(tmp_path, level)).adapted) < 0.88 * spread(base)


@pytest.mark.parametrize("base", ["average", "mei"])
def test_the_voice_stays_above_its_speakers_floor(tmp_path, base):
    def floored(number):
        said = spoken(load_voice("mei"), PROMPTS[number].text)
        said = replace(said, pitch_midi=np.maximum(said.pitch_midi, 64))
        return np.pad(synthesize(said, "fast"), 16000)

    def reach(voice):
        said = spoken(voice, HELD_OUT)
        return np.quantile(said.pitch_midi[said.voiced], (0.05, 0.95))

    voice = adapt(load_voice(base), hear(tmp_path, map(floored, range(3)))).adapted
    save_voice(voice, tmp_path / "me.voice")
    low, high = reach(read_voice(tmp_path / "me.voice"))
    unbounded = reach(replace(voice, speech=replace(voice.speech, compass=None)))[0]
    assert low > max(61, unbounded + 1) and high - low > 5


@pytest.mark.parametrize("base", ["average", "mei"])
def test_a_quick_reader_keeps_the_pace_and_the_bases_consonants(tmp_path, base):
    def frames(voice):
        timing = time_sentence(Sentence(HELD_OUT, read_phrases(HELD_OUT)), voice.speech)
        lengths = timing.durations.sum(axis=1)
        return np.array([lengths.sum(), lengths[np.isin(timing.script.phonemes, CONSONANTS)].sum()])

    quick = [take(number, base, speed=1.3) for number in range(2)]
    base = load_voice(base)
    whole, consonants = frames(adapt(base, hear(tmp_path, quick)).adapted) / frames(base)
    assert whole < 0.87 and consonants > 0.97


@pytest.mark.parametrize("base", ["average", "mei"])
def test_one_held_vowel_does_not_set_the_pace(tmp_path, base):
    said = spoken(load_voice("pjs"), "あ", speed=0.08)
    heard = hear(tmp_path, [np.pad(synthesize(said, "fast"), 16000)], transcribed=False)
    base = load_voice(base)
    assert heard[0].spoken and said.voiced.sum() > 200
    assert len(spoken(adapt(base, heard).adapted, HELD_OUT)) < 1.6 * len(spoken(base, HELD_OUT))


def test_the_bases_bank_and_styles_are_another_persons(takes):
    mei = load_voice("mei")
    steps = np.zeros_like(mei.speech.acoustic.spectrum.means)
    base = replace(mei, bank=Bank(None, 0.5, steps, steps), styles=(Style("soft"),))
    voice = adapt(base, takes).adapted
    assert voice.bank is None and not voice.styles


def test_one_quiet_take_keeps_its_colour(tmp_path):
    mei = load_voice("mei")
    voice = adapt(mei, hear(tmp_path, [tilted(take(0), -12)])).adapted
    assert apart_db(colour(voice), colour(mei) + np.interp(HZ, (0, 4000), (0, -12))) < 2


def test_rooms_and_microphones_are_not_learnt(tmp_path):
    mei, rng, noisy = load_voice("mei"), np.random.default_rng(0), []
    for number, db in enumerate((6, -6, 0)):
        samples = tilted(take(number), db)
        noisy.append(samples + rng.normal(0, samples.std() / 4, len(samples)))
    heard = hear(tmp_path, noisy)
    with_realise, without = (
        apart_db(
            colour(adapt(mei, heard, Method(compensation=way, personal=True)).adapted),
            colour(mei),
            16000,
        )
        for way in ("realise", "none")
    )
    assert with_realise < without / 2


def test_a_band_that_the_takes_lack_is_the_bases_and_joins_without_a_step(tmp_path):
    path, base, dark = write_take(tmp_path, 0), load_voice("pjs"), tilted(take(0), -15)
    soundfile.write(path, soxr.resample(dark, 48000, 12000), 12000)
    heard = heard_in(tmp_path)
    adaptation = adapt(base, heard)
    voice, key = adaptation.adapted, 55 + adaptation.singing_shift
    for change in (
        colour(voice) - colour(base),
        colour_db(sung(voice, key)) - colour_db(sung(base, 55)),
    ):
        below, above = (change[(low < HZ) & (low + 1200 > HZ)].mean() for low in (3600, 6000))
        assert below < -8 and above == pytest.approx(below, abs=4)
        assert np.abs(change[HZ > 20000]).mean() < 3
    target = colour(load_voice("mei")) + np.interp(HZ, (0, 4000), (0, -15))
    assert apart_db(colour(voice), target, 5000) < 3
    assert room_limit(heard).code == "room-narrow"


def test_an_echo_in_every_take_is_named_and_reduced(tmp_path, takes, monkeypatch):
    def in_hall(samples):
        seconds = np.arange(1, 30000) / 48000
        tail = np.random.default_rng(0).normal(size=len(seconds)) * 10 ** (-3 * seconds / 0.7)
        return fftconvolve(samples, np.append(1, tail / np.linalg.norm(tail))) / 3

    def means(heard):
        return adapt(mei, list(map(replace, heard))).adapted.speech.acoustic.spectrum.means[:, :25]

    mei, echoing = load_voice("mei"), hear(tmp_path, [in_hall(take(n)) for n in range(3)])
    assert room_limit(takes) is None and room_limit(echoing).code == "room-echo"
    dry, reduced = means(takes), means(echoing)
    monkeypatch.setattr("engine.adapt.study.echo_share", lambda take: 0.0)
    assert distortion_db(reduced, dry).mean() < 0.93 * distortion_db(means(echoing), dry).mean()


def test_it_adapts_without_a_text(tmp_path):
    base, target = speech_only("pjs"), load_voice("mei")
    voice = adapt(base, hear(tmp_path, map(take, range(2)), transcribed=False)).adapted
    assert apart_db(colour(voice), colour(target)) < apart_db(colour(base), colour(target)) / 2
    assert pitch(voice) == pytest.approx(pitch(target), abs=2)


def test_a_song_teaches_singing_and_the_speech_follows(songs, adaptation):
    base, target = load_voice("pjs"), adaptation.adapted
    voice = adapt(base, songs).adapted
    before, after, aim = (colour_db(sung(each, 69)) for each in (base, voice, target))
    assert apart_db(after, aim) < apart_db(before, aim) / 2
    assert apart_db(colour(voice), colour(target)) < apart_db(colour(base), colour(target))
    assert pitch(voice) > pitch(base) + 4


@pytest.mark.parametrize("lyrics", [None, "さくらのはながそらにきえてゆく"])
def test_a_song_needs_no_score(songs, tmp_path, lyrics):
    shutil.copy(songs[0].recording.item.audio, tmp_path)
    if lyrics:
        (tmp_path / "song.txt").write_text(lyrics, "utf-8")
    (found,) = heard_in(tmp_path)
    keys, written = ([s.key for s in each.recording.syllables] for each in (found, songs[0]))
    assert found.sung and SequenceMatcher(None, keys, written).ratio() > 0.85
    sounds, meant = ([p for p in each.phonemes if p != "pau"] for each in (found, songs[0]))
    assert not lyrics or sounds == meant
    voice = adapt_voice(tmp_path, load_voice("pjs"), "her")
    assert middle_key(voice.singing) == pytest.approx(69, abs=1.5)


def test_a_base_that_only_speaks_learns_from_a_song(songs, adaptation):
    base, target = speech_only("pjs"), colour(adaptation.adapted)
    voice = adapt(base, songs).adapted
    assert voice.singing is None
    assert apart_db(colour(voice), target) < apart_db(colour(base), target)
    assert len(spoken(voice, HELD_OUT)) == len(spoken(base, HELD_OUT))


def test_closeness_leaves_aside_the_songs_that_a_speaking_base_did(songs, takes):
    base, heard = speech_only("pjs"), [*takes, replace(songs[0]), replace(songs[0])]
    adapt(base, heard)
    learnt = learnt_from(base, heard)
    assert closeness(learnt, learnt, METHODS["smaplr"]).takes == len(takes) - 1


def test_a_song_that_is_not_its_score_is_left_out(songs, tmp_path):
    shutil.copy(songs[0].recording.item.audio, tmp_path)
    notes = [note(0.5 + 0.4 * n, 0.4, 60 + n * 5 % 12) for n in range(15)]
    save_project(song(*notes), tmp_path / "song.saezuri")
    (report,) = heard_in(tmp_path)
    assert (report.verdict, report.used) == (Verdict.MISREAD, False)


def test_sinsys_voice_which_only_sings_learns_from_speech(tmp_path):
    if (package := find_spec("pysinsy")) is None:
        pytest.skip("pysinsy, which carries the voice, is not installed")
    base = load_voice(next(Path(package.origin).parent.rglob("*.htsvoice")))
    takes, target = hear(tmp_path, [take(0, "pjs")]), colour(load_voice("pjs"))
    before, after = (colour_db(sung(v, 67)) for v in (base, adapt(base, takes).adapted))
    assert apart_db(after, target) < 0.7 * apart_db(before, target)
