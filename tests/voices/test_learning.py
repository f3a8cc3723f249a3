import shutil
from dataclasses import replace

import numpy as np
import pytest

from engine.errors import Cancelled
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.render.export import render_audio
from engine.render.renderer import Renderer
from engine.voices import learning
from engine.voices.learning import learn_to_sing, must_learn
from engine.voices.lessons import TEACHER, lesson_path
from engine.voices.library import describe_voice, load_voice, voice_path
from tests.support.songs import heard_key, note, song


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SAEZURI_CACHE", str(tmp_path / "cache"))


def vowel_spectra(performance):
    frames, times_s = performance.trajectories.cepstrum, performance.times_s
    middles = {p.name: (p.start_s + p.end_s) / 2 for p in performance.phonemes}
    return np.array([frames[np.searchsorted(times_s, middles[v]), 1:25] for v in "aieo"])


def test_a_speaker_sings_in_its_own_timbre_and_learns_only_once(tmp_path, monkeypatch):
    before = describe_voice("mei")
    assert before.can_sing and before.must_learn and not before.sings
    lesson_path(before.path).parent.mkdir(parents=True)
    lesson_path(before.path).write_bytes(b"damaged")
    notes = [note(0.5 + 0.4 * n, 0.4, 64, text) for n, text in enumerate("あいえお")]
    assert heard_key(render_audio(song(*notes, voice="mei")), 0.6, 0.8) == pytest.approx(
        64, abs=0.4
    )

    monkeypatch.delattr(learning, "ChildProcess")
    copy = shutil.copy(voice_path("mei"), tmp_path / "copy.htsvoice")
    assert not describe_voice("mei").must_learn and not must_learn(copy)
    voice = learn_to_sing(copy)
    assert (voice.singing.lowest_key, voice.singing.highest_key) == before.keys
    assert "Mei" in voice.credit and "PJS" in voice.credit
    assert "CC BY 3.0" in voice.licence and "CC BY-SA 4.0" in voice.licence

    melody = Renderer().plan(song(*notes))[0].phrase.part
    spoken = vowel_spectra(voice.perform(next(read_sentences("あいえお"))))
    own, teachers = (vowel_spectra(each.perform(melody)) for each in (voice, load_voice(TEACHER)))
    assert np.linalg.norm(own - spoken) < 0.7 * np.linalg.norm(teachers - spoken)


def test_a_cancel_keeps_nothing():
    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        learn_to_sing("average", progress=cancel)
    assert must_learn("average")


def test_planning_and_speaking_learn_nothing(monkeypatch):
    monkeypatch.delattr(learning, "ChildProcess")
    assert Renderer().plan(song(note(1, 1, 60), voice="average"))
    like = next(read_sentences("あ"))
    speech = SpeechTrack(sentences=(replace(like, voice="average"),))
    assert render_audio(Project(tracks=(speech,))).any() and must_learn("average")
