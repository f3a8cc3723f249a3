"""Signs, sums of money, units, ranges, arithmetic and other numbers with marks among them."""

import re
import unicodedata

from engine.japanese.text.rules import (
    DASH,
    END,
    NUMBER,
    START,
    TILDE,
    VERSUS,
    Match,
    Rule,
    follows,
    precedes,
)


def _table(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def _any_of(table: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(table, key=len, reverse=True)))


_CURRENCIES = _table(
    r"""¥ 円 \ 円 JPY 円 $ ドル US$ 米ドル USD 米ドル € ユーロ EUR ユーロ £ ポンド GBP ポンド
    ₩ ウォン ₹ ルピー ₽ ルーブル ฿ バーツ ₫ ドン ₱ ペソ ¢ セント"""
)
# Only those that Open JTalk misreads.
_UNITS = _table(
    """°C 度 ºC 度 ˚C 度 ° 度 º 度 ′ 分 ″ 秒 L リットル l リットル ℓ リットル mℓ ミリリットル
    dL デシリットル dl デシリットル kL キロリットル KB キロバイト kB キロバイト GB ギガバイト
    TB テラバイト bit ビット kbps キロビーピーエス Mbps メガビーピーエス Gbps ギガビーピーエス
    GHz ギガヘルツ MHz メガヘルツ ns ナノ秒 μs マイクロ秒 µs マイクロ秒 ms ミリ秒 sec 秒 min 分
    h 時間 hr 時間 hrs 時間 mA ミリアンペア mAh ミリアンペアアワー Ah アンペアアワー Wh ワットアワー
    kW キロワット MW メガワット kV キロボルト mV ミリボルト kΩ キロオーム Pa パスカル
    kPa キロパスカル MPa メガパスカル kJ キロジュール cal カロリー nm ナノメートル
    µm マイクロメートル μg マイクログラム µg マイクログラム mSv ミリシーベルト
    μSv マイクロシーベルト mol モル mmHg ミリメートルエイチジー oz オンス
    lbs ポンド ft フィート yd ヤード mph マイル毎時
    px ピクセル pt ポイント Km キロメートル KM キロメートル Kg キログラム KG キログラム
    m² 平方メートル cm² 平方センチメートル mm² 平方ミリメートル km² 平方キロメートル
    cm2 平方センチメートル km2 平方キロメートル m³ 立方メートル m3 立方メートル
    cm³ 立方センチメートル cm3 立方センチメートル m/s² メートル毎秒毎秒 m/s2 メートル毎秒毎秒"""
)
_OPERATORS = _table(
    """= イコール ≠ ノットイコール ≒ ニアリーイコール ≈ ニアリーイコール < 小なり > 大なり
    ≦ 小なりイコール ≤ 小なりイコール <= 小なりイコール ≧ 大なりイコール ≥ 大なりイコール
    >= 大なりイコール"""
)
_ORDINALS = """ファースト セカンド サード フォース フィフス シックスス セブンス エイス ナインス
    テンス イレブンス トゥエルフス サーティーンス フォーティーンス フィフティーンス
    シックスティーンス セブンティーンス エイティーンス ナインティーンス"""
_TENS = (
    """トゥエンティ サーティ フォーティ フィフティ シックスティ セブンティ エイティ ナインティ"""
)
_AMOUNT = f"{NUMBER}(?:[百千万億兆](?:{NUMBER})?)*"
_COUNTER = (
    "[%℃度円人名個本枚回歳才年月日時分秒点件倍割階泊週万億つ]|[かヶカ]月|ページ|キロ|センチ|メートル"
    "|グラム|ドル|ポイント|(?:[kcm]?[mg]|m[lL]|dB)(?![A-Za-z])"
)
_OPERAND = r"[\dA-Za-z)）π]"
_SCORE_AFTER = (
    "で[^、。]{0,8}(?:勝|敗|負|引き分|リード|逆転|下し|破)|の(?:同点|引き分|スコア|大差|[快圧完辛]?[勝敗])"
    "|と(?:リード|逆転|[快圧完辛]勝)"
)


def _ordinal(match: Match) -> str:
    number, names = int(match[1]), _ORDINALS.split()
    if number < 20:
        return names[number - 1]
    if number == 100:
        return "ハンドレッドス"
    return _TENS.split()[number // 10 - 2] + (names[number % 10 - 1] if number % 10 else "エス")


def _hyphenated(match: Match) -> str:
    """A difference, an address, a score or a range. Open JTalk reads telephone numbers."""
    parts = re.split(f" ?{DASH} ?", match[0])
    if any(re.match(r"0\d", part) for part in parts):
        return match[0]
    if precedes(match, r"[-−+×÷*/\d. ()]*=") or follows(match, r"[\d)][+×÷*]"):
        return "ひく".join(parts)
    pair, short = len(parts) == 2, all(part.isdigit() and len(part) < 3 for part in parts[:2])
    if pair and (precedes(match, _SCORE_AFTER) or follows(match, "(?:スコア|試合|得点)[はがも:]?")):
        return VERSUS.join(parts)
    placed = follows(match, "丁目|[都道府県市区町村郡][一-鿿ぁ-んァ-ヶ]{0,6}(?<![はがをにでもの])")
    counted = precedes(match, _COUNTER)
    if precedes(match, "番地|号") or (short and placed and not counted):
        return "の".join(parts)
    rising = pair and float(parts[0].replace(",", "")) < float(parts[1].replace(",", ""))
    years = pair and all(re.fullmatch(r"(19|20)\d\d", part) for part in parts)
    return "から".join(parts) if rising and (counted or years) else match[0]


def _minus(match: Match) -> str:
    """Straight after a noun, a hyphen may only join a number to it, as in タイプ-2."""
    joined = re.search(
        "(?:[ァ-ヶー図表型類第号室]|その)(?<!イコール)(?<!スコア)$", match.string[: match.start()]
    )
    measured = precedes(match, rf"\d+\.\d|{NUMBER}(?:{_COUNTER})")
    return match[0] if joined and not measured else "マイナス"


def _vulgar_fraction(match: Match) -> str:
    upper, lower = unicodedata.normalize("NFKC", match[2]).split("⁄")
    return f"{match[1] and match[1] + 'と'}{lower}分の{upper}"


def _power(match: Match) -> str:
    return "の" + re.sub("[-−]", "マイナス", unicodedata.normalize("NFKC", match[1])) + "乗"


def _rate(match: Match) -> str:
    amount, count, unit = match.groups()
    return f"{count or ('' if unit in '月年週' else '1')}{unit}あたり{amount}"


QUANTITY_RULES: tuple[Rule, ...] = (
    (r"(?<![\d.])(0\d{{1,4}})[ー―—](\d{{1,4}})[ー―—](?=\d{{3}})", r"\1-\2-"),
    (rf"{START}\d{{1,3}}(?:\.\d{{1,3}}){{3}}{END}", lambda m: m[0].replace(".", "ドット")),
    (r"(?<![A-Za-z])[vV](?=\d+\.\d)", "バージョン"),
    (r"(?<![\d.])[1-9]?\d(?:\.\d+){2,}", lambda m: m[0].replace(".", "点")),
    (r"(?<![\d.A-Za-z])([1-9]\d?|100)(?:st|nd|rd|th)(?![A-Za-z])", _ordinal),
    (r"(?<![A-Za-z])[#№] ?(?=\d{1,3}(?![\dA-Za-z]))", "ナンバー"),
    (r"(\d*)([¼-¾⅐-⅞]|\d+⁄\d+)", _vulgar_fraction),
    (
        rf"(?<![A-Za-z])({_any_of(_CURRENCIES)}) ?({DASH}?{_AMOUNT})(?:円|ドル|{DASH}(?![\d¥$]))?",
        lambda m: m[2] + _CURRENCIES[m[1]],
    ),
    (rf"(?<=[\d万億]) ?({_any_of(_CURRENCIES)})(?![A-Za-z])", lambda m: _CURRENCIES[m[1]]),
    (r"(?<=\d)m(?= ?[×x*] ?\d)", "メートル"),
    (r"(?<![A-Za-z\d.#-])(B?)([1-9]\d?)F(?![A-Za-z\d])", lambda m: f"{m[1] and '地下'}{m[2]}階"),
    (rf"({DASH}?{NUMBER}) ?(?:[°º]F|℉)", r"華氏\1度"),
    (
        rf"(?<![A-Za-z\d.])({_AMOUNT}) ?({_any_of(_UNITS)})(?![A-Za-z]|(?<![°ºh′″])\d)",
        lambda m: m[1] + _UNITS[m[2]],
    ),
    (r"(?<=\d) (?=[%℃]|(?:[kcm]?[mg]|m[lL]|k?Hz|dB|kcal)(?![A-Za-z]))", ""),
    (
        rf"{START}((?:{_AMOUNT}円?{TILDE})?{_AMOUNT}(?:円|ドル|ユーロ|回|個|件|人|時間|[km]?g))"
        r"/(\d*)(時間|k?g|[個人名日回本枚台泊月年週分秒])(?![一-鿿A-Za-z])",
        _rate,
    ),
    (r"(?<=[\dA-Za-z)])(⁻?[⁰¹²³⁴-⁹]+)", _power),
    (r"(?<=[\dxyn)])\^(-?\d+)", _power),
    (r"[₀-₉]", lambda m: unicodedata.normalize("NFKC", m[0])),
    (rf"{START}{NUMBER}(?: ?{DASH} ?{NUMBER})+", _hyphenated),
    (rf"(?<=\d[%℃度円人歳年月日時分秒]) ?{DASH} ?(?=\d)", "から"),
    (rf"(?<=[\da-z)]) ?{DASH} ?(?=[\da-z(][-+×÷*\d.a-z() ]*=)", "ひく"),
    (r"(?<=\d) ?[*x✕] ?(?=\d)(?<!\b0x)", "×"),
    (r"(?<=\d) ?[vV][sS]\.? ?(?=\d)", VERSUS),
    (
        rf"(?<={_OPERAND}) ?({_any_of(_OPERATORS)}) ?(?=[-−+√(]?{_OPERAND})",
        lambda m: _OPERATORS[m[1]],
    ),
    (r"(?<=[一-鿿])=(?=[一-鿿\d])|(?<=[ぁ-ヶ])=(?=\d)", "イコール"),
    (rf"(?<![\dA-Za-z)）])(?<![\d)] )(?<!{DASH}){DASH}(?=\d)(?!0\d|\d+{DASH}\d)", _minus),
    (rf"[▲△](?={_AMOUNT}[円%])", "マイナス"),
    (r"±|\+/-", "プラスマイナス"),
    (r"(?<![\dA-Za-z)+])(?<![\d)] )\+(?=\d)", "プラス"),
    (r"(?<=[A-Z]{3})\+(?=\d)|(?<=[\dA-Z])\+(?=[ぁ-ん、。]|$)", "プラス"),
    (
        rf"(?<![^、。 (（:]){TILDE}({_AMOUNT}(?:{_COUNTER}))(?=[、。)）]|$)",
        r"\1まで",
    ),
    ("√", "ルート"),
    ("∞", "無限大"),
)
