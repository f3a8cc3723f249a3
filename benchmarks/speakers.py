"""How voices that only speak sing the development songs, moved into their range."""

import os
import time
from pathlib import Path

from benchmarks.common import DATA, corpus, fresh_folder, judge, print_table, sized
from benchmarks.songs import sing_for_judge
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import export_audio
from engine.voices.learning import learn_to_sing
from engine.voices.lessons import TEACHER
from engine.voices.library import describe_voice

_TEXTS = (
    "今日は朝から雨が降っていたので、家で本を読んで過ごしました。",
    "駅の近くに新しいパン屋ができたそうです。",
    "来週の月曜日までに、この書類を送ってください。",
    "夏になると、川の向こうで大きな花火が上がります。",
)


def _speech(voice: str) -> Path:
    folder = fresh_folder("speakers/speech")
    for number, text in enumerate(sized(_TEXTS, _TEXTS[:1])):
        sentences = tuple(read_sentences(text, like=Sentence("", (), voice)))
        export_audio(Project(tracks=(SpeechTrack(sentences=sentences),)), folder / f"{number}.wav")
    return folder


def _row(voice: str, scores: list[Path]) -> tuple[object, ...]:
    own, teachers = (describe_voice(name).keys for name in (voice, TEACHER))
    assert own and teachers
    shift, start_s = own[0] - teachers[0], time.perf_counter()
    learn_to_sing(voice)
    learning_s, speech = time.perf_counter() - start_s, _speech(voice)
    sung = sing_for_judge("speakers/sung", scores, voice, shift)
    untaught = sing_for_judge("speakers/teacher", scores, TEACHER, shift)
    likenesses = (judge("likeness", each, speech) for each in (sung, untaught))
    return Path(voice).stem, shift, judge("words", sung), *likenesses, learning_s


def main() -> None:
    scores = sorted(corpus("pjs-song/dev").glob("*.musicxml"))
    os.environ["SAEZURI_CACHE"] = str(fresh_folder("speakers/cache"))
    takumi = DATA / "htsvoices" / "takumi_normal.htsvoice"
    voices = ["mei", *[str(takumi)] * sized(takumi.is_file(), False)]
    header = (
        "voice",
        "semitones",
        "words",
        "likeness to its speech",
        f"{TEACHER}'s",
        "learning, s",
    )
    print_table(header, (_row(voice, scores) for voice in voices))


if __name__ == "__main__":
    main()
