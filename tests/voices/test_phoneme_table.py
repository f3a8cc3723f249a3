import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

import engine
from engine.voices.voice_file import read_voice

ROOT = Path(__file__).parents[2]
WITH_ANOTHER_TABLE = """
import sys
from pathlib import Path
from engine.japanese import phonemes
phonemes.PHONEMES = ("new", *reversed(phonemes.PHONEMES))
phonemes.PHONEME_IDS = {name: at for at, name in enumerate(phonemes.PHONEMES)}
import engine, numpy
numpy.save(sys.argv[2], engine.render_audio(engine.read_project(Path(sys.argv[1]))))
"""


def test_a_voice_sounds_the_same_when_the_programs_table_changes(tmp_path):
    sentences = tuple(engine.read_sentences("静かな山の中で、小鳥がさえずる。"))
    notes = (engine.Note(480, 480, 57, "さ"), engine.Note(960, 480, 59, "く"))
    project = engine.Project(
        tracks=(engine.SpeechTrack(sentences=sentences), engine.SingingTrack(notes=notes))
    )
    engine.save_project(project, tmp_path / "a.saezuri")
    arguments = (tmp_path / "a.saezuri", tmp_path / "a.npy")
    subprocess.run([sys.executable, "-c", WITH_ANOTHER_TABLE, *arguments], cwd=ROOT, check=True)
    assert np.array_equal(np.load(tmp_path / "a.npy"), engine.render_audio(project))


def test_lengths_are_read_by_the_voices_own_table():
    voice, sentence = engine.load_voice("pjs"), next(engine.read_sentences("小鳥がさえずる。"))
    acoustic = voice.speech.acoustic
    shifted = replace(acoustic, phoneme_table=("new", *acoustic.phoneme_table))
    other = replace(voice, speech=replace(voice.speech, acoustic=shifted))
    assert other.speaker.length_s(sentence) != voice.speaker.length_s(sentence)


def test_both_saved_versions_hold_the_same_voice():
    old, new = (read_voice(ROOT / "tests" / "data" / f"version-{n}.voice") for n in (1, 2))
    table = old.speech.acoustic.phoneme_table
    assert (len(table), table.index("a"), table.index("y")) == (48, 5, 47)
    assert new.speech.acoustic.phoneme_table == table
    sentence = next(engine.read_sentences("あまいあめ"))
    assert np.array_equal(*(each.perform(sentence).trajectories.cepstrum for each in (old, new)))
