from dataclasses import replace
from random import Random

import numpy as np
import pytest
import soundfile

from engine.errors import Cancelled, SaezuriError
from engine.project.edits import Edits
from engine.project.project import AudioTrack, Mix, Project
from engine.render.cache import BoundedCache
from engine.render.export import export_audio, render_audio
from engine.render.renderer import Renderer
from engine.storage.audio_files import write_audio
from engine.voices.library import install_voice, load_voice
from tests.support.songs import heard_key, level_db, note, song
from tests.support.tones import tone

NOTES = (note(1, 0.5, 55, "さ"), note(1.5, 0.5, 57, "く"), note(3, 0.5, 59, "ら"))
WHOLE_NOTE = ((0.0, 1.0), (1.0, 1.0))


def curve(value):
    return (tuple((position, value) for position, _ in WHOLE_NOTE),)


def test_the_same_project_gives_the_same_samples():
    np.testing.assert_array_equal(render_audio(song(*NOTES)), render_audio(song(*NOTES)))


def test_a_pitch_edit_reruns_only_the_vocoder_of_its_phrase():
    renderer = Renderer()
    before = [renderer.render(each.phrase) for each in renderer.plan(song(*NOTES))]
    edited = song(NOTES[0], replace(NOTES[1], edits=Edits(pitch_shift=curve(200.0))), NOTES[2])
    first, second = renderer.plan(edited)
    assert renderer.cached(first.phrase) is None
    assert renderer.cached(second.phrase) is before[1]
    assert renderer.render(first.phrase).performance is before[0].performance
    was, became = (heard_key(render_audio(each), 1.65, 1.9) for each in (song(*NOTES), edited))
    assert became - was == pytest.approx(2, abs=0.15)


def test_drawn_pitch_and_loudness_follow_their_note():
    edits = Edits(pitch_drawn=curve(-100.0), loudness_db=curve(-10.0))
    plain, edited = (render_audio(song(note(2, 0.5, 62, edits=each))) for each in (Edits(), edits))
    assert heard_key(edited, 2.1, 2.4) == pytest.approx(61, abs=0.05)
    assert level_db(edited, 2.1, 2.4) - level_db(plain, 2.1, 2.4) == pytest.approx(-10, abs=1.5)


def test_a_loud_curve_is_limited_and_not_clipped():
    samples = render_audio(song(note(1, 0.5, 50, edits=Edits(loudness_db=curve(24.0)))))
    assert 0.8 < np.abs(samples).max() < 0.9


def test_an_edit_in_a_long_legato_keeps_the_far_pieces():
    notes = [note(1 + at * 0.3, 0.3, 45 + at % 23, "かな"[at % 2]) for at in range(300)]
    renderer = Renderer()
    before = {each.phrase for each in renderer.plan(song(*notes))}
    notes[150] = replace(notes[150], key=70)
    after = renderer.plan(song(*notes[:100], *notes[101:]))
    assert len(before) > 12
    assert 2 <= sum(each.phrase not in before for each in after) <= 4


def test_a_missing_voice_is_planned_fails_by_name_and_is_found_once_installed():
    renderer, project = Renderer(), song(NOTES[0], voice="ことり")
    with pytest.raises(SaezuriError, match="ことり: no such voice"):
        renderer.render(renderer.plan(project)[0].phrase)
    install_voice(replace(load_voice("pjs"), name="ことり", speech=None))
    assert renderer.render(renderer.plan(project)[0].phrase).samples.any()


def test_the_cache_keeps_to_its_bound_and_forgets_the_least_used():
    cache = BoundedCache(10, len)
    for key in "abac":
        cache.get_or_make(key, lambda: "xxxx")
    assert [cache.get(key) for key in "abc"] == ["xxxx", None, "xxxx"]


def test_the_mix_has_pan_mute_and_the_backing_track(tmp_path):
    write_audio(tmp_path / "backing.wav", tone(440, 1.5))
    voice = song(NOTES[0]).tracks[0]
    project = Project(
        tracks=(
            replace(voice, mix=Mix(pan=-1.0)),
            replace(voice, notes=NOTES[2:], mix=Mix(mute=True)),
            AudioTrack("Backing", str(tmp_path / "backing.wav"), -1.0, Mix(pan=1.0)),
        )
    )
    export_audio(project, tmp_path / "mix.flac")
    left, right = soundfile.read(tmp_path / "mix.flac")[0].T
    alone = render_audio(song(NOTES[0]))
    np.testing.assert_allclose(left, alone, atol=1e-4)
    np.testing.assert_allclose(right[:24000], tone(440, 0.5), atol=1e-3)
    assert not right[24000:].any()
    assert level_db(render_audio(project, track=1), 3.1, 3.4) > -30


def test_a_cancelled_export_leaves_the_old_file(tmp_path):
    def cancel(stage, done, total):
        if done:
            raise Cancelled

    (tmp_path / "song.wav").write_bytes(b"old")
    with pytest.raises(Cancelled):
        export_audio(song(*NOTES), tmp_path / "song.wav", progress=cancel)
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("song.wav", b"old")]


@pytest.mark.parametrize("seed", range(4))
def test_planning_edit_by_edit_equals_planning_afresh(seed):
    random, renderer = Random(seed), Renderer()

    def any_note():
        length_s = random.choice([0.1, 0.5, 0.5, 2, 9])
        return note(
            random.randrange(240) / 4,
            length_s,
            random.randrange(50, 60),
            random.choice("かにうーーっ"),
        )

    notes = [any_note() for _ in range(20 + 25 * seed)]
    for _ in range(60):
        at = random.randrange(len(notes))
        notes[at : at + random.randrange(3)] = [any_note() for _ in range(random.randrange(1, 3))]
        notes.sort(key=lambda each: each.start_tick)
        planned, afresh = renderer.plan(song(*notes)), Renderer().plan(song(*notes))
        assert [(p.first, p.phrase) for p in planned] == [(p.first, p.phrase) for p in afresh]
        assert [p.origin_s for p in planned] == pytest.approx([p.origin_s for p in afresh])
