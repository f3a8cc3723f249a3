import re

from engine.adapt.prompts import PROMPTS
from engine.japanese.text.morae import katakana, split_kana
from engine.japanese.text.reading import read_phrases
from engine.studio.coverage import Coverage
from engine.voices.speech.script import Script


def test_the_first_five_of_twenty_cover_every_sound():
    said = [Script(read_phrases(prompt.text)).phonemes for prompt in PROMPTS]
    assert len({prompt.text for prompt in PROMPTS}) == 20
    assert Coverage.of(name for each in said[:5] for name in each).missing == ()
    assert 0.5 < Coverage.of(said[0]).share < 1


def test_the_reading_shown_is_the_one_that_is_aligned():
    def spelled(morae):
        text = "".join(name.lower() for mora in morae for name in mora.phonemes)
        return re.sub("(?<=o)u|(?<=e)i|(?<=a)a|(?<=i)i|(?<=u)u|(?<=e)e|(?<=o)o", "", text)

    for prompt in PROMPTS:
        reading = re.sub("は(?=[ 、])", "わ", prompt.reading).replace("へ ", "え").replace("ー", "")
        morae = [m for m in Script(read_phrases(prompt.text)).morae if m.kana != "ー"]
        assert spelled(split_kana(katakana(reading))) == spelled(morae)
