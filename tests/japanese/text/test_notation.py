import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import make_word
from engine.japanese.text.editing import set_accent
from engine.japanese.text.lexicon import other_readings
from engine.japanese.text.reading import read_sentences
from engine.japanese.text.rewriting import rewrite

READINGS = """
    外は-12℃だ → ソトワマイナスジューニドダ
    差は+4点 → サワプラスヨンテン
    -8～-2度 → マイナスハチカラマイナスニド
    残高-¥300 → ザンダカマイナスサンビャクエン
    タイプ-2 → タイプ、ニ
    06-9876-5432 → ゼロロク、キューハチナナロク、ゴーヨンサンニー
    緑町2-7-1 → ミドリチョーニノナナノイチ
    4-1で勝った → ヨンタイイチデカッタ
    1:1で混ぜる → イチタイイチデマゼル
    9-4=5 → キューヒクヨンイコールゴ
    x=-1 → エックスイコールマイナスイチ
    6:05に出る → ロクジゴフンニデル
    ８：００－１１：３０ → ハチジカラジューイチジサンジュップン
    記録は4:07 → キロクワヨンプンナナビョー
    店はB2Fだ → ミセワチカニカイダ
    7pm → ゴゴシチジ
    2031-09-08 → ニセンサンジューイチネンクガツヨーカ
    H9.3.2 → ヘーセーキューネンサンガツフツカ
    2/3(水) → ニガツミッカスイヨービ
    2/3まで待つ → ニガツミッカマデマツ
    2/3を食べた → サンブンノニヲタベタ
    11/20の朝 → ジューイチガツハツカノアサ
    1½カップ → イチトニブンノイチカップ
    6-8人 → ロクカラハチニン
    火～木 → カヨーカラモクヨー
    ローマ～ミラノ → ローマカラミラノ
    €40 → ヨンジューユーロ
    $3億 → サンオクドル
    80円/枚 → イチマイアタリハチジューエン
    38°C → サンジューハチド
    60m² → ロクジューヘーホーメートル
    64GB → ロクジューヨンギガバイト
    2nd → セカンド
    v3.4.5 → バージョンサンテンヨンテンゴ
    ⻄の⼭と⿊い⾞ → ニシノヤマトクロイクルマ
    子を𠮟った → コヲシカッタ
    は゜ん → パン
    またね～ → マタネー
    ケ－キ → ケーキ
    ～はじめに～ → ハジメニ
    いいの❔うん。 → イイノ？‖ウン
    メアリー・ブラウン → メアリーブラウン
    バナナ・メロン・レモン → バナナ、メロン、レモン
    Dr. Brownに会う。 → ドクターブラウンニアウ
    強敵《とも》よ → トモヨ
    赤い｜風船《ふうせん》だ → アカイフーセンダ
    相棒《きょうだい》だ → キョーダイダ
    <ruby>明日<rt>あす</rt></ruby>は → アスワ
    薔薇（ばら）が咲く → バラガサク
    会議（あした） → カイギ、アシタ
    山［＃「山」に傍点］だ → ヤマダ
    I have a dream. → アイハブアドリーム
    Thank you, Satoさん → サンキュー、サトーサン
    sora no uta → ソラノウタ
    NHKのnews(^o^) → エヌエイチケイノニュース
    何でしょう → ナンデショー
    何曜日に何を買う → ナンヨービニナニヲカウ
    何色が好き → ナニイロガスキ
    何と何 → ナニトナニ
"""


def said(text, *words):
    sentences = read_sentences(text, tuple(make_word(*word) for word in words))
    return "‖".join(
        "".join(
            "".join(mora.kana for mora in p.morae) + "？" * p.question + "、" * p.pause_after
            for p in sentence.phrases
        )
        for sentence in sentences
    )


def warnings_of(text):
    heard = []
    list(read_sentences(text, warn=heard.append))
    return [message.values["text"] for message in heard]


@pytest.mark.parametrize("line", READINGS.strip().splitlines())
def test_everyday_notation(line):
    text, expected = line.strip().split(" → ")
    assert said(text) == expected
    assert warnings_of(text) == []


def test_what_is_left_out_is_told_once():
    assert warnings_of("🐟\n返事は「Да」、そして🐟とไทย。") == ["🐟", "Да", "ไทย"]


def test_a_dictionary_word_stays_out_of_numbers():
    words = ("3本", "みもと"), ("三本", "みもと"), ("B2", "ちか")
    assert said("3本と13本と0.3本", *words) == "ミモトト" + said("13本と0.3本")
    assert said("二十三本とB25", *words) == said("二十三本とB25")


def test_a_dictionary_word_may_hold_punctuation_and_notation():
    words = ("わん!だふる", "わんだふる"), ("1/2", "はんぶん"), ("花組。", "はなぐみ")
    assert said("わん！だふるの1/2。花組。です。", *words) == "ワンダフルノハンブン‖ハナグミデス"


def test_the_text_stays_as_written_and_rewriting_keeps_edits():
    (sentence,) = read_sentences("10:30にcaféで会う。")
    assert sentence.text == "10:30にcaféで会う。"
    place = next(n for n, p in enumerate(sentence.phrases) if p.morae[0].kana == "カ")
    changed = rewrite(set_accent(sentence, place, 2), "4/1の9:00にcaféで会う。")
    assert [p.accent for p in changed.phrases if p.morae[0].kana == "カ"] == [2]


def test_other_readings():
    assert set(other_readings("方")) == {"カタ", "ホー"}
    assert set(other_readings("辛い")) == {"カライ", "ツライ"}
    assert set(other_readings("行った")) == {"イッタ", "オコナッタ"}
    assert other_readings("。") == other_readings("") == ()


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"019-/:.,～¥°²½万山アあé'・《》｜（） ", "st", "the", "{山|や}"]))
)
def test_any_notation_gives_sentences_or_a_message(pieces):
    with contextlib.suppress(SaezuriError):
        assert all(sentence.morae for sentence in read_sentences("".join(pieces)))
