"""The ordinary character for each of its look-alikes."""

import re
import unicodedata

_COMPATIBLE = re.compile("[｡-ﾟ㈠-㏿①-⒛Ⓐ-⓪⼀-⿕ﬀ-ﬆ︐-︙︰-﹫‼⁇-⁉ゟヿ𝐀-𝟿]+")
# Radicals that Unicode does not decompose, and forms of common kanji that Open JTalk lacks.
_VARIANTS = """
    ⺃乙 ⺅人 ⺇几 ⺉刀 ⺊卜 ⺌小 ⺍小 ⺎兀 ⺏尣 ⺐尢 ⺒巳 ⺓幺 ⺖心 ⺗心 ⺘手 ⺙攵 ⺛旡 ⺜日
    ⺝月 ⺞歹 ⺟母 ⺠民 ⺡水 ⺢水 ⺣火 ⺤爪 ⺥爪 ⺦丬 ⺧牛 ⺨犬 ⺩王 ⺪疋 ⺫目 ⺬示 ⺭示 ⺮竹
    ⺯糸 ⺲罒 ⺶羊 ⺷羊 ⺹老 ⺼肉 ⺽臼 ⺾艹 ⺿艹 ⻀艹 ⻁虎 ⻂衣 ⻃西 ⻄西 ⻅見 ⻆角 ⻇角 ⻈言
    ⻉貝 ⻊足 ⻋車 ⻌辶 ⻍辶 ⻏邑 ⻐金 ⻑長 ⻒長 ⻓長 ⻔門 ⻖阜 ⻗雨 ⻘青 ⻚頁 ⻛風 ⻜飛 ⻝食
    ⻞食 ⻟食 ⻡首 ⻢馬 ⻣骨 ⻤鬼 ⻥魚 ⻦鳥 ⻨麦 ⻩黄 ⻫斉 ⻭歯 ⻯竜 ⻱亀 ⻲亀 ⻳亀 戶戸 黑黒
    黃黄 靑青 𠮟叱 𠮷吉 剝剥 頰頬 塡填 𡈽土 𥔎崎 ❓？ ❔？ ❗！ ❕！ ➕+ ➖− ➗÷ ✖× 〰〜
    ∼〜 ⁓〜 ゛\u3099 ゜\u309a
"""
_ORDINARY = str.maketrans(
    {pair[0]: pair[1] for pair in _VARIANTS.split()}
    | {"ヷ": "ヴァ", "ヸ": "ヴィ", "ヹ": "ヴェ", "ヺ": "ヴォ"}
    | {chr(first + n): str(n + 1) for first in map(ord, "❶➀➊") for n in range(10)}
)
_INVISIBLE = ("Cc", "Cf", "Cs", "Mn", "Me")


def cleaned(text: str) -> str:
    """Leaves nothing that Open JTalk would drop or merge, so that its positions are ours."""
    text = _COMPATIBLE.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
    text = unicodedata.normalize("NFC", re.sub(r"\s", " ", text).translate(_ORDINARY))
    return "".join(c for c in text if unicodedata.category(c) not in _INVISIBLE)
