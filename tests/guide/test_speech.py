from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.guide.guide import make_guide
from engine.guide.speech import follow_speech
from engine.guide.strokes import Amounts
from engine.japanese.text.editing import scale_phoneme, set_accent, toggle_pause
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.render.export import render_audio
from engine.storage.project_checks import check_project
from tests.support.guides import median_cents, rendered

WRITTEN = tuple(read_sentences("桜の花が咲きました。みんなで眺めよう。"))


def project(sentences):
    return Project(tracks=(SpeechTrack(sentences=tuple(sentences), start_tick=480),))


@cache
def said(semitones=0.0):
    """With another accent, a pause, a long vowel, and a long wait between the sentences."""
    first = scale_phoneme(toggle_pause(set_accent(WRITTEN[0], 0, 1), 0), 4, 1, 2.5)
    sentences = (replace(first, pause_s=0.9, speed=0.9), WRITTEN[1])
    return project(replace(each, pitch_semitones=semitones, intonation=1.3) for each in sentences)


@cache
def guide(semitones=0.0):
    return make_guide(render_audio(said(semitones)), singing=False)


def test_the_voice_takes_the_timing_pauses_and_intonation():
    followed = follow_speech(WRITTEN, guide())
    check_project(project(followed))
    assert followed[0].phrases[0].pause_after
    assert followed[0].pause_s == pytest.approx(0.9, abs=0.08)
    (pitch, vowels), (wanted, wanted_vowels) = rendered(project(followed)), rendered(said())
    late = np.array([vowels[at].start - wanted_vowels[at].start for at in vowels])
    assert np.abs(late - np.median(late)).max() <= 12
    assert median_cents(np.roll(pitch, -round(np.median(late))), wanted) < 20
    assert median_cents(rendered(project(WRITTEN))[0], wanted) > 100


@pytest.mark.parametrize(("text", "accent"), [("雨が", 0), ("飴が", 1), ("あなたが", 1), ("箸", 0)])
def test_the_accent_mark_shows_what_was_said(text, accent):
    (written,) = read_sentences(text)
    assert written.phrases[0].accent != accent
    for spoken in (written, set_accent(written, 0, accent)):
        heard = make_guide(render_audio(project([spoken])), singing=False)
        assert follow_speech([written], heard)[0].phrases[0].accent == spoken.phrases[0].accent


def test_a_higher_speaker_is_moved_into_the_voice_s_range():
    pitch, own = (rendered(project(s))[0] for s in (follow_speech(WRITTEN, guide(10.0)), WRITTEN))
    assert np.nanmean(pitch) == pytest.approx(np.nanmean(own), abs=1.5)


def test_what_is_switched_off_is_not_taken():
    followed = follow_speech(WRITTEN, guide(), amounts=Amounts(1, 0, 0))
    assert followed[0].pause_s == WRITTEN[0].pause_s
    assert not followed[0].phrases[0].pause_after
    for mora in followed[0].morae:
        assert mora.edits.pitch_drawn
        assert not mora.phoneme_scales and not mora.edits.loudness_db


def test_another_text_is_refused():
    with pytest.raises(SaezuriError, match="does not sound like its text"):
        follow_speech(read_sentences("電気をつけてください。冬の夜は暗いです。"), guide())
