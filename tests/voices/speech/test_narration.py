from dataclasses import replace

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.japanese.text import editing
from engine.japanese.text.reading import BLANK_SENTENCE, read_sentences
from engine.japanese.text.rewriting import rewrite
from engine.project.project import Project, SpeechTrack
from engine.render.renderer import Renderer
from engine.storage.preset_file import Preset
from engine.voices.library import describe_voice, speech_model
from engine.voices.speech.dialogue import find_cast, read_turns, split_lines, turns
from engine.voices.speech.speaker import perform_sentence
from engine.voices.speech.timing import time_sentence

HOST = Preset.of("司会", replace(BLANK_SENTENCE, voice="mei", speed=1.2))


@pytest.fixture
def paused():
    return editing.scale_pause(next(read_sentences("朝は、青い海を見て、帰る。")), 0, 3)


def scales(sentence):
    return [phrase.pause_scale for phrase in sentence.phrases if phrase.pause_after]


@pytest.mark.parametrize("voice", ["pjs", "mei"])
def test_a_pause_alone_changes_length(paused, voice):
    def lengths_s(factor):
        phonemes = perform_sentence(
            editing.scale_pause(paused, 0, factor), speech_model(voice)
        ).phonemes
        return [each.end_s - each.start_s for each in phonemes]

    own = lengths_s(None)
    assert lengths_s(1) == pytest.approx([*own[:6], 3 * own[6], *own[7:]], abs=0.011)
    assert lengths_s(0)[6] < 0.03


def test_a_longer_pause_does_not_draw_out_the_breath(paused):
    own, long = (
        time_sentence(editing.scale_pause(paused, 0, factor), speech_model("pjs")).durations
        for factor in (None, 2)
    )
    assert (long - own > 1).sum() == 1


@pytest.mark.parametrize(
    "text",
    [
        "朝は、赤い山を見て、帰る。",
        "夜に、青い海を見て、帰る。",
        "朝はね、青い海を見て、帰る。",
        "朝、青い海を見て、帰る。",
        "明日の朝は、海を見て、帰る。",
    ],
)
def test_a_pause_keeps_its_length_through_rewriting(paused, text):
    assert scales(rewrite(paused, text)) == [3, 1]


def test_a_pause_keeps_its_length_through_phrasing_and_goes_with_its_comma(paused):
    split = editing.split_phrase(paused, 1)
    assert scales(split) == scales(editing.join_phrases(split, 0)) == [3, 1]
    assert scales(editing.join_phrases(paused, 0)) == [1]
    assert {p.pause_scale for p in rewrite(paused, "朝は海を見て、帰る。").phrases} == {1}


def test_volume_scales_the_samples_of_the_same_performance_and_never_clips(paused):
    renderer = Renderer()

    def heard(volume_db):
        track = SpeechTrack(sentences=(rewrite(replace(paused, volume_db=volume_db), "朝です。"),))
        return renderer.render(renderer.plan(Project(tracks=(track,)))[0].phrase)

    usual, quiet, loud = map(heard, (0, -20, 30))
    assert quiet.performance is usual.performance
    assert np.allclose(10 * quiet.samples, usual.samples, atol=1e-5)
    assert 2 * usual.samples.std() < loud.samples.std() and abs(loud.samples).max() < 1


def script(text):
    voices = [describe_voice("pjs"), replace(describe_voice("pjs"), name="花", styles=("普通",))]
    lines = split_lines(text)
    cast, unknown = find_cast(lines, [HOST], voices, BLANK_SENTENCE)
    sentences = read_turns(turns(lines, cast, BLANK_SENTENCE, unknown))
    return [(each.voice, each.style, each.speed, each.text) for each in sentences], unknown


def test_names_give_voices_and_an_unknown_one_stays_in_its_line():
    said, unknown = script(
        '司会,はい。どうぞ。\n\nはい,続きです\n"ＰＪＳ","1,000円"\n花（普通）\t朝\n普通,昼\n花,\n太郎,夜'
    )
    assert said == [
        ("mei", "", 1.2, "はい。"),
        ("mei", "", 1.2, "どうぞ。"),
        ("mei", "", 1.2, "はい,続きです"),
        ("pjs", "", 1, "1,000円"),
        ("花", "普通", 1, "朝"),
        ("花", "普通", 1, "昼"),
        ("pjs", "", 1, "太郎,夜"),
    ]
    assert unknown == ["太郎"]


def test_a_script_of_strangers_is_noticed():
    assert script("ずんだもん,朝\n四国めたん,昼\nずんだもん,夜")[1] == ["ずんだもん", "四国めたん"]
    assert len(script("ずんだもん(あまあま),朝\n四国めたん(ノーマル),昼")[1]) == 2


@pytest.mark.parametrize(
    "text",
    [
        "しかし,雨だ\nしかし,行く",
        "私は,行く\n私は,帰る",
        "1,000円です\n1,200円です",
        "普通，そうは言わない",
        "花，鳥，風が好き",
        "pjs, they say, is good",
        "りんご,みかん\n犬,猫",
    ],
)
def test_prose_with_commas_is_no_script(text):
    assert script(text) == ([("pjs", "", 1, line) for line in text.splitlines()], [])


def test_a_script_with_nothing_to_say_is_an_error():
    with pytest.raises(SaezuriError, match="nothing to say"):
        script("司会,★\npjs,")
