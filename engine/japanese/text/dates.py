"""Dates and times, and the fractions and ratios that are written like them."""

import re

from engine.japanese.text.rules import (
    DASH,
    END,
    START,
    TILDE,
    VERSUS,
    Match,
    Rule,
    follows,
    precedes,
)

_MONTH, _DAY = "(1[0-2]|0?[1-9])", r"(3[01]|[12]\d|0?[1-9])"
_ERAS = {"M": "明治", "T": "大正", "S": "昭和", "H": "平成", "R": "令和"}
_WEEKDAY = "[(（][月火水木金土日祝]"
_BEFORE_FRACTION = (
    "さじ|匙|約|およそ|確率[はがも]?|(?:全体|人口|全員|以前|従来|通常|量|価格)の|[=+×÷]"
)
_AFTER_FRACTION = (
    "カップ|個|本|枚|杯|袋|丁|株|片|玉|缶|量|倍|拍|音符|インチ|サイズ|スケール|程度|ほど|くらい|ぐらい"
    "|以[上下]|未満|ずつ|[=+×÷]|(?:に|まで)(?:な[るりっ]|減|縮|切|カット|下が|薄)|[をが]占"
)
_BEFORE_DATE = (
    "(?:日|日付|日程|日時|締め?切り?|〆切|期限|納期|予定|次回|年)[はがを:、の]?|日" + TILDE
)
_AFTER_DATE = (
    rf"から|まで|より|以降|付|現在|時点|開催|発売|公開|締|に|午[前後]|\d+[:時]|{TILDE}"
    "|は(?:お?休|祝|定休|[^、。]{0,6}(?:の日|祭|記念日|誕生日))"
    "|の(?:朝|昼|夜|午[前後]|予定|会議|[月火水木金土日]曜)|[月火水木金土日]曜"
)
_BEFORE_DURATION = "(?:タイム|記録|ペース|長さ|残り|(?:再生|所要|演奏|収録)時間)[はがも:]?"
_RATIO = "比|割合|スコア|縮尺|アスペクト"


def _date(year: str, month: str, day: str) -> str:
    return f"{year}年{int(month)}月{int(day)}日"


def _slashed(match: Match) -> str:
    """4/1 is a date and 1/4 a fraction, unless the words around say otherwise."""
    upper, lower = int(match[1]), int(match[2])
    date, fraction = f"{upper}月{lower}日", f"{lower}分の{upper}"
    may_be_date = re.fullmatch(f"{_MONTH}/{_DAY}", match[0])
    if may_be_date and (precedes(match, _WEEKDAY) or "0" in (match[1][0], match[2][0])):
        return date
    if follows(match, _BEFORE_FRACTION) or precedes(match, _AFTER_FRACTION):
        return fraction
    if not may_be_date:
        return fraction if upper <= lower else match[0]
    dated = follows(match, rf"{_BEFORE_DATE}|\d/\d+(?:{TILDE}|から)") or precedes(
        match, _AFTER_DATE
    )
    return fraction if upper < lower <= 10 and not dated else date


def _time(match: Match) -> str:
    before, hour, minute, second, after = match.groups()
    half = {"a": "午前", "p": "午後"}.get((before or after or " ")[0].lower(), "")
    if not half and (
        follows(match, f"(?:{_RATIO})率?[はがを]?") or precedes(match, f"の(?:{_RATIO})")
    ):
        return match[0]
    if not half and follows(match, _BEFORE_DURATION):
        return (
            f"{int(hour)}時間{int(minute)}分{int(second)}秒"
            if second
            else f"{int(hour)}分{int(minute)}秒"
        )
    parts = zip((minute, second), "分秒", strict=True)
    return f"{half}{int(hour)}時" + "".join(f"{int(n)}{unit}" for n, unit in parts if n and int(n))


_HALF = r"[AaPp](?:[Mm]|\.[Mm]\.?)(?![A-Za-z])"

DATE_RULES: tuple[Rule, ...] = (
    (
        rf"(?<![\d.])(?<!\d{DASH})([12]\d{{3}})([/.]|{DASH}){_MONTH}\2{_DAY}(?!\d|\2\d\d?(?![\d/]))"
        r"(?:T(?=\d))?",
        lambda m: _date(m[1], m[3], m[4]),
    ),
    (
        rf"(?<![A-Za-z])([MTSHR]|{'|'.join(_ERAS.values())})(\d\d?)([./]){_MONTH}\3{_DAY}{END}",
        lambda m: _ERAS.get(m[1], m[1]) + _date(str(int(m[2])), m[4], m[5]),
    ),
    (
        rf"{START}(1[3-9]|[2-9]\d|\d\d(?=/0))/{_MONTH}/{_DAY}{END}",
        lambda m: _date(m[1], m[2], m[3]),
    ),
    (rf"{START}((?:19|20)\d\d)/{_MONTH}{END}", r"\1年\2月"),
    (rf"(?<![\d/.])(\d\d?/\d\d?(?:{_WEEKDAY}[)）])?){DASH}(?=\d\d?/\d)", r"\1〜"),
    (rf"{START}(\d{{1,9}})/(\d{{1,9}})(?!\d|[./]\d)", _slashed),
    (rf"(月\d\d?日{TILDE}\d\d?)(?![\d:月日時/])", r"\1日"),
    (r"(?<=日) ?[(（]([月火水木金土日])[・/、]?祝[)）]", r"\1曜日、祝日"),
    (rf"{START}(\d\d?):0?(\d\d?)\.(\d+){END}", r"\1分\2秒\3"),
    (rf"(?<=\d:\d\d) ?{DASH} ?(?=\d\d?:\d\d)", "〜"),
    (
        rf"(?:(?<![A-Za-z])({_HALF}) ?)?(?<![\d:.])([012]?\d):([0-5]\d)(?::([0-5]\d))?"
        rf"(?![\d]|:\d)(?: ?({_HALF}))?",
        _time,
    ),
    (
        rf"{START}(1[0-2]|\d) ?({_HALF})",
        lambda m: f"{'午前' if m[2][0] in 'Aa' else '午後'}{m[1]}時",
    ),
    (r"(?<=\d):(?=\d)", VERSUS),
    (r"(?<![\d.,])0(?=\d[月日時分秒])", ""),
    (r"(?<![\d.,])0時(?!間)", "零時"),
)
