"""Scripts of `name,text` lines, as VOICEVOX writes them, in which the name gives the voice."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import Dictionary, fold
from engine.japanese.text.lexicon import morphemes_of
from engine.japanese.text.reading import BLANK_SENTENCE, nothing_to_say, read_sentences
from engine.progress import Warn, no_warning
from engine.project.sentences import Sentence
from engine.storage.preset_file import Preset
from engine.voices.library import VoiceInfo

Cast = Mapping[str, Sentence]
"""For each name in a script, a sentence with its voice and settings."""

# Neither the comma of 1,000 nor that of English prose ends a name.
_NAMED = re.compile(
    r'\s*("?)(?P<name>[^,，\t"]{1,80}?)\1 *'
    r"(?P<mark>\t|[,，](?! [A-Za-z])(?!(?<=\d.)\d{3}))(?P<text>.*)"
)
_LIKE_A_NAME = re.compile(r"(?![\d\s]+$)[^。、！？!?「」{}｛｝|｜《]{1,30}")
_NOT_NAMES = ("接続詞", "感動詞", "副詞", "フィラー")
_LINES_A_NAME = 1.5


@dataclass(frozen=True, slots=True)
class Line:
    whole: str
    name: str = ""
    """What precedes the first comma, which may or may not be a name."""
    mark: str = ""
    text: str = ""


def split_lines(text: str) -> list[Line]:
    lines = []
    for whole in filter(str.strip, text.splitlines()):
        match = _NAMED.fullmatch(whole)
        if match is None:
            lines.append(Line(whole))
            continue
        said = match["text"].strip().rstrip(",")
        if quoted := re.fullmatch('"((?:[^"]|"")*)"', said):  # by a spreadsheet
            said = quoted[1].replace('""', '"')
        lines.append(Line(whole, match["name"].strip(), match["mark"], said))
    return lines


def _key(name: str) -> str:
    return "".join(fold(name).split())


def speaking(voice: str, style: str, like: Sentence) -> Sentence:
    """Settings that suit one voice are not handed on to another."""
    return replace(like if like.voice == voice else BLANK_SENTENCE, voice=voice, style=style)


def _known(
    presets: Sequence[Preset], voices: Sequence[VoiceInfo], like: Sentence
) -> tuple[dict[str, Sentence], dict[str, Sentence]]:
    """By preset, voice or `voice(style)`; and by style alone, where `like`'s voice comes first."""
    names, styles = {}, {}
    preferred = sorted(voices, key=lambda voice: voice.name != like.voice)
    for voice in preferred[::-1]:
        usual = speaking(voice.name, "", like)
        names[_key(voice.name)] = names[_key(f"{voice.name}(ノーマル)")] = usual
        for index, style in enumerate(voice.styles):
            for alias in (style, *(a for each in voice.style_aliases[index:][:1] for a in each)):
                styled = speaking(voice.name, style, like)
                names[_key(f"{voice.name}({alias})")] = styles[_key(alias)] = styled
    return names | {_key(each.name): each.applied(BLANK_SENTENCE) for each in presets}, styles


def _may_be_name(line: Line) -> bool:
    """Prose is written with ， too, and opens with words such as しかし and 今日は."""
    if line.mark == "，" or not _LIKE_A_NAME.fullmatch(line.name):
        return False
    words = [morpheme.columns for morpheme in morphemes_of(line.name)]
    opens = len(words) == 1 and (words[0][1] in _NOT_NAMES or words[0][2] == "副詞可能")
    return bool(words) and not opens and words[-1][2] not in ("係助詞", "格助詞", "接続助詞")


def find_cast(
    lines: Sequence[Line], presets: Sequence[Preset], voices: Sequence[VoiceInfo], like: Sentence
) -> tuple[dict[str, Sentence], list[str]]:
    """The names that are known, and those that are not. Both are empty for ordinary text.

    A text is a script if a line names a preset or a voice, or if most lines begin with a style
    or with names that recur.
    """
    names, styles = _known(presets, [voice for voice in voices if voice.speaks], like)
    cast = {line.name: names[_key(line.name)] for line in lines if _key(line.name) in names}
    # With ，, one line that opens with a name is likelier a list than a script.
    if len(lines) < 2 or sum(line.name in cast for line in lines) <= len(lines) / 2:
        cast = {
            line.name: cast[line.name] for line in lines if line.name in cast and line.mark != "，"
        }
    rest = [line for line in lines if line.name and line.name not in cast]
    styled = [line.name for line in rest if _key(line.name) in styles and line.mark != "，"]
    unknown = [line.name for line in rest if line.name not in styled and _may_be_name(line)]
    recur = len(unknown) >= _LINES_A_NAME * len(set(unknown))
    bracketed = len(unknown) > 1 and all(_key(name).endswith(")") for name in unknown)
    mostly_named = len(styled) + len(unknown) > len(lines) / 2
    if not cast and not (mostly_named and (styled or recur or bracketed)):
        return {}, []
    return cast | {name: styles[_key(name)] for name in styled}, list(dict.fromkeys(unknown))


def turns(
    lines: Sequence[Line], cast: Cast, like: Sentence, unknown: Sequence[str] = ()
) -> list[tuple[str, Sentence]]:
    """Each stretch of text with its settings. A line without a name goes on in the voice before.
    One whose name is `unknown` and has not been cast is kept whole, with the settings of `like`."""
    said, speaker = [], like
    for line in lines:
        speaker = cast.get(line.name, like if line.name in unknown else speaker)
        said.append((line.text if line.name in cast else line.whole, speaker))
    return [
        ("\n".join(text for text, _ in group), speaker)
        for speaker, group in groupby(said, lambda pair: pair[1])
    ]


def read_turns(
    said: Sequence[tuple[str, Sentence]], dictionary: Dictionary = (), warn: Warn = no_warning
) -> Iterator[Sentence]:
    """As `read_sentences`. A turn with nothing to say is an error only if all are so."""
    silent = True
    for text, like in said:
        try:
            for sentence in read_sentences(text, dictionary, like, warn):
                silent = False
                yield sentence
        except SaezuriError as error:
            if error.code != "nothing-to-say":
                raise
            if text.strip() and len(said) > 1:
                warn(str(error))
    if silent:
        whole = " ".join(text for text, _ in said)
        raise nothing_to_say(whole)
