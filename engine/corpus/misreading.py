"""The verdict that a recording is not its text or its score. Each check raises `UnusableTake`."""

from collections.abc import Sequence, Sized

import numpy as np

from engine.corpus.recording import Recording
from engine.corpus.speech.alignment import AlignedSpeech
from engine.corpus.speech.decoder import Decoded
from engine.corpus.verdict import UnusableTake, Verdict
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import STATES
from engine.japanese.syllables import Syllable, make_line
from engine.messages import Message
from engine.project.sentences import AccentPhrase
from engine.voices.speech.script import Script

_MOST_DOUBT = 0.65
"""Right texts lie around 0.25, and wrong ones around 0.9."""
_MISMATCH_RATIO = 2.0
"""To the speaker's median: past it, a recording is taken not to be its text."""
_MISMATCH_LIMITS = (8.0, 14.0)
"""Below the first a recording is its text whatever the median, and above the second it is not."""
_LEAST_AGREEMENT = 0.4


def _misread(cause: Message) -> UnusableTake:
    return UnusableTake(Verdict.MISREAD, cause)


def check_room_for_text(features: Trajectories, phrases: tuple[AccentPhrase, ...]) -> None:
    if len(features) < STATES * (len(Script(phrases).phonemes) + 2 * len(phrases)):
        raise _misread(Message("it is too short for its text", "too-short-for-text"))


def check_text(recording: Recording, speech: AlignedSpeech, against: Decoded | float) -> None:
    """`against` is the median mismatch of the speaker's recordings, where there is a corpus.

    For a take that stands alone it is its decoding, in which its text must beat random phonemes.
    """
    if isinstance(against, Decoded):
        fits = against.doubt(speech.script.phonemes) <= _MOST_DOUBT
    else:
        fits = speech.mismatch <= np.clip(_MISMATCH_RATIO * against, *_MISMATCH_LIMITS)
    if not fits and recording.report.verdict is Verdict.NOISY:
        raise _misread(
            Message("it does not sound like its text, or is too noisy to tell", "misread-or-noisy")
        )
    if not fits:
        raise _misread(Message("it does not sound like its text", "misread"))


def check_score(features: Trajectories, heard: Sequence[Syllable], agreement: float) -> None:
    """`heard` are the syllables that fall within the recording, and `agreement` is a `Fit`'s."""
    if agreement < _LEAST_AGREEMENT:
        raise _misread(
            Message(
                "only {share:.0%} of it has the pitch of its score", "off-pitch", share=agreement
            )
        )
    if STATES * len(make_line(heard).phonemes) > len(features):
        raise _misread(Message("too short for its lyrics", "too-short-for-lyrics"))


def check_sung_phrases(phrases: Sized) -> None:
    if not phrases:
        raise _misread(Message("none of its phrases fits its score", "no-phrase-fits"))
