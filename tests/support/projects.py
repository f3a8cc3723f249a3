"""Projects that use every field of each version of the project file."""

from dataclasses import replace

from engine.project.edits import Edits, FormantMove
from engine.project.notes import Delivery, Note, Vibrato
from engine.project.project import (
    AudioTrack,
    Blend,
    Marker,
    Mix,
    Project,
    SingingTrack,
    Sound,
    SpeechTrack,
)
from engine.project.sentences import AccentPhrase, Mora, Sentence
from engine.project.takes import Take
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap


def full_project(folder):
    """Its audio and inventory lie in `folder`."""
    curves = (((-0.25, 0.0), (0.5, 0.75), (1.0, 0.0)),)
    edits = Edits(curves, curves, curves, curves, curves, (FormantMove(0.0, 1.0, 700.0, 850.0),))
    notes = (
        Note(480, 480, 57, "そ", Vibrato(40.0, 5.5, 0.3), edits, (-12.5, 0.0), True),
        Note(960, 240, 59, 'a<"&\n'),
        Note(1200, 240, 60, staccato=True),
    )
    morae = (Mora("ア", ("a",), edits, (1.5,)), Mora("キ", ("k", "I")))
    sentence = Sentence("秋？", (AccentPhrase(morae, 1, True, True),), "mei", 1.2, -2.0, 0.8, 1.0)
    sound = Sound("world", str(folder / "takes.units"), "per")
    return Project(
        "秋の歌",
        TempoMap(
            (Tempo(0, 96.0), Tempo(960, 139.5)),
            (Meter(0, 3, 4), Meter(1440, 6, 8)),
            (KeySignature(0, -2),),
        ),
        (
            SingingTrack(
                "Lead",
                notes,
                "nit",
                0.5,
                False,
                sound,
                Mix(-3.0, 0.25, False, True),
                manner="plain",
            ),
            SpeechTrack("Narration", (sentence,), 1920, mix=Mix(mute=True)),
            AudioTrack("Piano", str(folder / "audio" / "伴奏 1.wav"), -0.5),
        ),
        (0, 1920),
    )


def version_2_project(folder):
    """With every field that version 2 added."""
    project = full_project(folder)
    song, speech, audio = project.tracks
    first = replace(
        song.notes[0],
        vibrato=Vibrato(40.0, 5.5, 0.3, 0.1, 0.2),
        delivery=Delivery(0.5, 1.5, 2.0, False, 3),
        style="soft",
    )
    take = Take("1", str(folder / "version-2.takes" / "a.flac"), 480, 960, 0.5, (), -12.0, (480,))
    song = replace(
        song,
        notes=(first, *song.notes[1:]),
        sound=Sound(
            blend=Blend("pjs", "low", 0.25), formant_semitones=1, breathiness=0.2, clarity=0
        ),
        style="strong",
        manner="expressive",
        manner_of="pjs",
        breaths=False,
        variation=2,
        takes=(take,),
    )
    (sentence,) = speech.sentences
    phrases = (replace(sentence.phrases[0], pause_scale=2.0),)
    speech = replace(
        speech,
        sentences=(replace(sentence, phrases=phrases, style="happy", volume_db=-3.0),),
        takes=(replace(take, texts=("秋？",)),),
    )
    return replace(
        project,
        tempo_map=replace(project.tempo_map, keys=(KeySignature(0, -2, "minor"),)),
        tracks=(song, speech, audio),
        markers=(Marker(960, "サビ"),),
    )
