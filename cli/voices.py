"""saezuri voices"""

from cli.console import warn
from engine.voices.library import VoiceInfo, list_voices

_PITCH_CLASSES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")


def one_line(text: str) -> str:
    """Without the control characters by which a file's text could drive the terminal."""
    return "".join(filter(str.isprintable, " ".join(text.split())))


def key_range(voice: VoiceInfo) -> str:
    return "-".join(f"{_PITCH_CLASSES[key % 12]}{key // 12 - 1}" for key in voice.keys or ())


def command() -> None:
    """List each voice's name, what it can do, licence, credit, styles and range, tab-separated."""
    for voice in list_voices(warn):
        skills = ", ".join(["sings"] * voice.can_sing + ["speaks"] * voice.speaks)
        styles = ", ".join(voice.styles)
        cells = (voice.name, skills, voice.licence, voice.credit, styles, key_range(voice))
        print("\t".join(map(one_line, cells)))
