"""Makes a voice of an UTAU bank."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.adapt.bank_models import adapted_style
from engine.adapt.prosody import middle_key
from engine.corpus.bank.reading import read_bank
from engine.corpus.recording import Recording
from engine.errors import FormatError
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.train.units.samples import sung_pitch
from engine.voices.bank.files import open_bank
from engine.voices.bank.profile import profile_of
from engine.voices.bank.sets import read_styles
from engine.voices.library import load_voice
from engine.voices.voice import Style, Voice

_BASES = ("pjs", "nit")
_RECORDED_BELOW_MIDDLE = 3.0
"""Semitones: banks are recorded where singing is easy, under the middle of a song's range."""


def _nearest_base(pitches: Sequence[Sequence[Recording]]) -> Voice:
    middle = np.mean([sung_pitch(each) for each in pitches]) + _RECORDED_BELOW_MIDDLE
    voices = [load_voice(name) for name in _BASES]
    return min(voices, key=lambda v: abs(middle_key(v.singing) - middle) if v.singing else np.inf)


def bank_voice(
    path: Path,
    *,
    name: str | None = None,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Voice:
    """From a folder, a .zip or a .uar, which is only read. By default it has the bank's name.

    What was skipped is counted in warnings. A bank that cannot be used raises `SaezuriError`.
    """
    base: Voice | None = None
    styles: list[Style] = []
    report: list[str] = []
    with open_bank(Path(path)) as files:
        profile, sets = profile_of(files), read_styles(files, report.append)
        for each, pitches in zip(
            sets, read_bank(files, sets, progress, report.append), strict=True
        ):
            if pitches:
                base = base or _nearest_base(pitches)
                style = adapted_style(base, pitches, progress)
                styles.append(replace(style, name=each.name, aliases=each.aliases))
        if base is None:
            raise FormatError(
                "none of its recordings holds a voice that can be used", "silent-bank"
            )
    for line in report:
        warn(line)
    usual, made_by = styles[0], " by ".join(filter(None, (profile.title, profile.author)))
    return Voice(
        name or profile.title,
        f"{made_by}; adapted from {base.credit}",
        f"The bank's own terms; its models also {base.licence}",
        usual.singing,
        usual.speech,
        tuple(styles[1:]),
        profile,
        usual.bank,
    )
