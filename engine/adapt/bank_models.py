"""Adapts a base's singing and speech to the recordings of one style of a bank."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from engine.adapt.base import prepare
from engine.adapt.cleaning import Take
from engine.adapt.passage import Passage, spread_states
from engine.adapt.prosody import middle_key, transposed_singing, transposed_speech
from engine.adapt.refining import clear_means
from engine.adapt.spectrum import Method
from engine.adapt.timbre import Timbre, carry_timbre, learn_timbre
from engine.constants import Floats
from engine.corpus.bank.labelling import label_frames
from engine.corpus.recording import Recording
from engine.hsmm.acoustic import States, by_window
from engine.japanese.phonemes import CLASSES, CONSONANTS
from engine.japanese.syllables import SINGABLE, Syllable, make_line
from engine.progress import Progress
from engine.train.units.samples import pack_samples, sung_pitch
from engine.voices.singing.model import SingingModel
from engine.voices.singing.singer import line_answers
from engine.voices.units.bank import Bank, clarified
from engine.voices.voice import Style, Voice

_MOST_RECORDINGS = 450
_NOTE_S, _BPM = 0.3, 120.0
_SLACK_FRAMES, _CLOSURE_FRAMES = 2, 8
_REACH_SEMITONES = (-7, 9)
"""How far below its lowest pitch and above its highest a bank still sounds like itself."""
_SONG_ABOVE_SPEECH = 5.0
_SPEECH_MIDI = (43.0, 60.0)
_CLARITY = 0.4
"""Enough for a mumbled bank to be understood, and a clear one is no less like itself for it."""


def _passage(recording: Recording, model: SingingModel, key: int) -> Passage:
    """As if cut from a line in which its outer vowels go on, with neither attack nor fall."""
    names, lengths = tuple(each.text for each in recording.labels), label_frames(recording)
    features = recording.features
    if len(names) == 3 and names[0] == "pau" and names[1] in CLASSES["closure"]:
        # The silence before a stop's burst is its closure, of which a CV bank has no other.
        closure = min(lengths[0], _CLOSURE_FRAMES)
        features, names = features[lengths[0] - closure :], names[1:]
        lengths = np.add(lengths[1:], (closure, 0))
    before = {"pau": ()}.get(names[0], (names[0],) if names[0] in SINGABLE else ("a",))
    after = {"pau": ()}.get(names[-1], (names[-1],) if names[-1] in SINGABLE else ("a",))
    morae: list[tuple[str, ...]] = [()]
    for name in (*before, *(name for name in names if name != "pau"), *after):
        morae[-1] += (name,)
        morae += [()] * (name not in CONSONANTS)
    notes = [
        Syllable(n * _NOTE_S, (n + 1) * _NOTE_S, key, each) for n, each in enumerate(morae[:-1])
    ]
    states = model.acoustic.states_for(line_answers(make_line(notes), model, _BPM))
    own = slice(first := 2 * len(before), first + len(names))
    states = States(*(getattr(states, field.name)[own] for field in fields(States)))
    durations = spread_states(states, lengths)
    return Passage(features, names, states, durations, _SLACK_FRAMES)


def _towards_clear(timbre: Timbre) -> Floats:
    """From the adapted means to the base's, given the bank's vocal tract and mean spectrum."""
    base, adapted = timbre.base, by_window(timbre.spectrum, timbre.spectrum.means)
    clear = clear_means(base, adapted, timbre.warp)
    return (base.finished(clear, timbre.band_hz).means - timbre.spectrum.means).astype(np.float16)


def adapted_style(base: Voice, pitches: Sequence[Sequence[Recording]], progress: Progress) -> Style:
    """Timing stays the base's: a bank is recorded to a click, with its consonants drawn out."""
    assert base.singing is not None and base.speech is not None
    keys = [round(sung_pitch(each)) for each in pitches]
    singing = transposed_singing(base.singing, round(np.mean(keys) - middle_key(base.singing)))
    sung = [
        (r, key)
        for each, key in zip(pitches, keys, strict=True)
        for r in each
        if r.labels[0].text != "br"
    ]
    order = np.random.default_rng(0).permutation(len(sung))[:_MOST_RECORDINGS]
    passages = tuple(_passage(sung[at][0], singing, sung[at][1]) for at in order)
    take = Take(passages, float(np.median([each.band_hz for each, _ in sung])))
    timbre, _ = learn_timbre(
        prepare(base.singing.acoustic), [take], Method(compensation="none"), progress
    )
    carried = carry_timbre(timbre, prepare(base.speech.acoustic))
    low, high = np.clip(np.add((min(keys), max(keys)), _REACH_SEMITONES), 0, 127).tolist()
    # It borrows the default voice's gestures. With those of nit, a bank is harder to understand.
    acoustic = timbre.on(singing.acoustic)
    singing = replace(singing, acoustic=acoustic, lowest_key=low, highest_key=high, gestures=None)
    speech = replace(base.speech, acoustic=carried.on(base.speech.acoustic))
    speech_midi = np.clip(np.mean(keys) - _SONG_ABOVE_SPEECH, *_SPEECH_MIDI)
    speech = transposed_speech(speech, float(speech_midi) - speech.mean_pitch_midi)
    # Held vowels say little of how their singer speaks, so speech starts half way to clear.
    half_way = _towards_clear(carried) / 2
    speech = clarified(speech, half_way, 1)
    bank = Bank(pack_samples(pitches), _CLARITY, _towards_clear(timbre), half_way)
    return Style(
        "",
        clarified(singing, bank.clearer_singing, bank.clarity),
        clarified(speech, bank.clearer_speech, bank.clarity),
        bank=bank,
    )
