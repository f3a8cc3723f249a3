from dataclasses import replace

import pytest

from engine.voices.library import install_voice, load_voice
from engine.voices.voice import Profile, Style
from tests.support.scores import USTX, imported, main_notes, ust

SETTINGS = "Tempo=120\r\nVoiceDir=%VOICE%ひばり音源"


@pytest.fixture
def bank():
    styles = Style("strong", aliases=("強", "_C4")), Style("soft", aliases=("S",))
    profile = Profile(known_as=("ひばり音源",))
    install_voice(replace(load_voice("nit"), name="Hibari", styles=styles, profile=profile))


def test_a_ust_gets_the_bank_that_it_names_and_its_styles(tmp_path, bank):
    text = ust("あ強_C4", "a いS", "う_C4", "え囁", "おsoft", settings=SETTINGS)
    result = imported(tmp_path, "a.ust", text)
    assert result.project.tracks[0].voice == "Hibari"
    assert [note.style for note in main_notes(result)] == ["strong", "soft", None, None, "soft"]
    assert {"singer-found", "styles-found", "styles-missing"} <= {x.code for x in result.report}


@pytest.mark.parametrize("folder", ["*ひばり音源", "C:\\voice\\ひばり音源\\D4"])
def test_other_ways_to_name_a_bank(tmp_path, bank, folder):
    result = imported(tmp_path, "a.ust", ust("あ", settings=f"VoiceDir={folder}"))
    assert result.project.tracks[0].voice == "Hibari"


@pytest.mark.parametrize(
    ("name", "style"), [("Soft", "soft"), ("Power", "strong"), ("Whisper", None)]
)
def test_a_voice_colour_picks_a_style(tmp_path, bank, name, style):
    text = USTX.replace("Lead}", f"Lead, singer: ひばり音源, voice_color_names: ['', {name}]}}")
    colour = "lyric: no\n    phoneme_expressions: [{index: 0, abbr: clr, value: 1}]"
    result = imported(tmp_path, "a.ustx", text.replace("lyric: no", colour))
    assert [note.style for note in main_notes(result)] == [style, None, None]


def test_a_bank_that_is_not_installed_is_reported(tmp_path):
    result = imported(tmp_path, "a.ust", ust("あ強", settings=SETTINGS))
    assert (result.project.tracks[0].voice, main_notes(result)[0].style) == ("pjs", None)
    assert "its voicebank “ひばり音源” is not installed" in result.report
