"""Spares the first take the wait for models and compiled code."""

import numpy as np

from engine.corpus.alignment.chain import Chain, Scores, align
from engine.corpus.speech.decoder import phoneme_loop
from engine.guide.hearing import listener
from engine.guide.speech_matching import aligner


def warm_up() -> None:
    """Takes a few seconds once. Call it from any thread, such as while the take is recorded."""

    listener()
    phoneme_loop(aligner())
    one = np.ones((1, 1))
    align(Chain(np.zeros((1, 1), int), one), Scores(one, one))
