"""What an alias says was recorded: "a か", "- ka", "か", "a k", "a R" or a breath."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from engine.japanese.kana import KANA_SOUNDS, ROMAJI_SOUNDS, SMALL_KANA, Sounds
from engine.japanese.phonemes import CONSONANTS, VOWELS

_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_BEFORE = {"-": "pau", "n": "N", "N": "N", "m": "N", "ん": "N", "*": "", "・": "pau"}
_BEFORE |= dict(zip((*VOWELS, *"あいうえお"), VOWELS * 2, strict=True))
_CONTEXT = re.compile(
    r"(?P<prefix>[^a-z ]*?)(?:(?P<spaced>[-*・aiueonNmあいうえおん])[ _]"
    r"|(?P<joined>[-*・]|[aiueon](?=[ぁ-ゖ])))(?P<rest>.+)"
)
_MORA = re.compile(
    f"(?P<prefix>[^a-zぁ-ゖ ]*?)(?P<core>[ぁ-ゖ][{''.join(SMALL_KANA)}]?|[a-z]+|N)(?P<suffix>.*)"
)
_ENDING = re.compile(r"(?P<vowel>[aiueonN])(?: ?(?:R|-|息|吐)| hh)(?P<suffix>.*)")
_BREATH = re.compile(r"_?(?:br(?![aiueoy])|bre(?=\d|ath|$)|inhale|息(?!吐)|吸|ぶれす)", re.I)
_SPELLINGS = KANA_SOUNDS | ROMAJI_SOUNDS | dict.fromkeys(("n", "nn", "N"), ("N",))


@dataclass(frozen=True)
class Alias:
    phonemes: Sounds
    """The last starts at the preutterance. What it follows is there only if the alias says."""
    prefix: str = ""
    suffix: str = ""
    is_kana: bool = False

    @property
    def closes(self) -> bool:
        """Whether it is the way from a vowel into a consonant."""
        return self.phonemes[-1] in CONSONANTS


def _plain(text: str) -> Alias | None:
    if ending := _ENDING.fullmatch(text):
        return Alias((_BEFORE[ending["vowel"]], "pau"), "", ending["suffix"])
    if _BREATH.match(text):
        return Alias(("br",))
    before, prefix = "", ""
    if context := _CONTEXT.fullmatch(text):
        before = _BEFORE[context["spaced"] or context["joined"]]
        prefix, text = context["prefix"], context["rest"].lstrip()
    if not (mora := _MORA.fullmatch(text)) or " " in mora["suffix"].strip():
        return None
    core, after_vowel = mora["core"], before not in ("", "pau")
    sounds = (core,) if after_vowel and core in CONSONANTS else _SPELLINGS.get(core)
    if not before and not sounds and core[0] in VOWELS and core[1:] in CONSONANTS:
        sounds = (core[0], core[1:])
    if not sounds or sounds == ("cl",) or re.match(" [a-zぁ-ゖ]", mora["suffix"]):
        return None
    phonemes = (before, *sounds) if before else sounds
    return Alias(phonemes, prefix + mora["prefix"], mora["suffix"], not core.isascii())


def read_alias(text: str, affixes: Sequence[tuple[str, str]] = ()) -> Alias | None:
    """None if it is no sound of Japanese. `affixes` are the bank's own, the longest first."""
    text = unicodedata.normalize("NFKC", text).strip()
    for prefix, suffix in (*affixes, ("", "")):
        if text.startswith(prefix) and text.endswith(suffix):
            core = text[len(prefix) : len(text) - len(suffix)].strip()
            if alias := _plain(
                core.translate(_HIRAGANA).replace("う\u3099", "ゔ").replace("う ゙", "ゔ")
            ):
                own = core[len(core) - len(alias.suffix) :]
                return Alias(alias.phonemes, prefix + alias.prefix, own + suffix, alias.is_kana)
    return None
