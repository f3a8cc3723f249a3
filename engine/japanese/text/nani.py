"""Whether 何 is ナニ or ナン."""

import re
from collections.abc import Sequence
from typing import Any

_ASKS_WHICH = re.compile("[色語県市区町駅線型系味派座者事物屋科式製用風柄]|料理|大学|高校|新聞")
"""What follows 何 when the answer is a kind and not a number."""
_ASKS_HOW_MANY = re.compile(
    "曜|[十百千万億兆分]|[かヶカケ箇][月国所]|文字|連[休勝敗続]|種類|世[代帯]|往復|学期|等分"
)
_DENTAL = re.compile("[だでとのなてね]|じゃ|っ?す")


def _is_nan(before: str, following: Sequence[dict[str, Any]]) -> bool:
    if not following:
        return before.endswith("分の")
    word, rest = following[0], "".join(each["string"] for each in following)
    if word["pos"] in ("助詞", "助動詞"):
        # 何と何 pairs two things, and 何と言う quotes.
        paired = re.match("と(何|一緒|比べ|交換|合わせ|戦)", rest)
        return not paired and bool(_DENTAL.match(rest) or re.match("や(ねん|ろ)", rest))
    if _ASKS_WHICH.fullmatch(word["string"]):
        return bool(re.match("[色語](?:も|か[のあ]|あ[りる])", rest))
    counter = word["pos_group2"] == "助数詞" or word["pos_group1"] == "数"
    return counter or bool(
        _ASKS_HOW_MANY.match(rest) or re.match("だ[っかろ]|でし|なの|なん", rest)
    )


def settle_nani(words: Sequence[dict[str, Any]]) -> None:
    """Changes Open JTalk's records in place. Both readings have two morae and the same accent."""
    for at, word in enumerate(words):
        if word["string"] == "何と" and "".join(w["string"] for w in words[at + 1 :])[:1] == "何":
            word["read"] = word["pron"] = "ナニト"
        elif word["string"] == "何":
            before = "".join(each["string"] for each in words[:at])
            nan = _is_nan(before, words[at + 1 :])
            word["read"] = word["pron"] = "ナン" if nan else "ナニ"
            if not nan and at + 1 < len(words) and words[at + 1]["string"] == "色":
                words[at + 1]["read"] = words[at + 1]["pron"] = "イロ"
