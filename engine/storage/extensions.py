"""Which files Saezuri reads and writes, by the ends of their names."""

from collections.abc import Iterable
from pathlib import Path

PROJECT = ".saezuri"
FULL_LABELS = ".full.lab"
MONO_LABELS = ".lab"
MIDI = (".mid", ".midi", ".kar", ".smf", ".rmi", ".vsq")
MUSICXML = (".musicxml", ".mxl", ".xml")
MUSESCORE = (".mscz", ".mscx")
CEVIO = (".ccs", ".ccst")
VOISONA = (".tssln", ".tsmsln")
THROUGH_LIBRESVIP = (
    ".xvsq", ".s5p", ".ufdata", ".acep", ".aisp", ".ds", ".dspx", ".dv", ".mtp", ".nn", ".ppsf",
    ".svip", ".svip3", ".tlp", ".tlpx", ".vfp", ".vog", ".vshp", ".vspx", ".vxf", ".y77",
)  # fmt: skip
ONE_TRACK = (".ust", FULL_LABELS, MONO_LABELS)
ANY_ENCODING = (*MIDI, ".ust")
"""Written in an encoding of the user's choice; the rest are UTF-8."""

READABLE_SCORES: dict[str, tuple[str, ...]] = {
    "Saezuri": (PROJECT,),
    "MusicXML": MUSICXML,
    "Sinsy labels": (FULL_LABELS,),
    "UTAU": (".ust",),
    "OpenUtau": (".ustx",),
    "CeVIO": CEVIO,
    "VOCALOID": (".vsqx", ".vpr"),
    "Synthesizer V": (".svp",),
    "VoiSona": VOISONA,
    "VOICEVOX": (".vvproj",),
    "Other editors": THROUGH_LIBRESVIP,
    "MIDI": MIDI,
    "MuseScore": MUSESCORE,
}
"""By the format's name. Where a recording has several scores, the earliest here is taken."""

WRITABLE_SCORES: dict[str, tuple[str, ...]] = {
    "MIDI": (".mid", ".midi"),
    "MusicXML": (".musicxml", ".xml"),
    "Compressed MusicXML": (".mxl",),
    "UTAU": (".ust",),
    "OpenUtau": (".ustx",),
    "HTS full-context labels": (FULL_LABELS,),
    "HTS mono labels": (MONO_LABELS,),
    "Saezuri": (PROJECT,),
}

SCORE_EXTENSIONS = tuple(ending for group in READABLE_SCORES.values() for ending in group)
READABLE_AUDIO = (
    ".wav", ".flac", ".aiff", ".aif", ".ogg", ".oga", ".opus", ".mp3",
    ".m4a", ".aac", ".mp4", ".m4v", ".mov", ".mkv", ".webm", ".3gp", ".caf", ".wma",
)  # fmt: skip
WRITABLE_AUDIO = (".wav", ".flac", ".mp3", ".ogg")


def extension(path: Path) -> str:
    """In lower case; `.full.lab` counts as one."""
    return FULL_LABELS if path.name.lower().endswith(FULL_LABELS) else path.suffix.lower()


def stem(path: Path) -> str:
    return path.name[: len(path.name) - len(extension(path))]


def first_with_extension(paths: Iterable[Path], extensions: Iterable[str]) -> Path | None:
    by_extension = {extension(path): path for path in paths}
    return next((by_extension[wanted] for wanted in extensions if wanted in by_extension), None)
