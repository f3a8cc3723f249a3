"""A melody, sung by a model."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, Bools, Floats, Ints
from engine.hsmm.acoustic import States
from engine.hsmm.durations import phoneme_edges
from engine.hsmm.generation import generate, voicing
from engine.hsmm.global_variance import restore_attacks
from engine.hsmm.tree import Answers
from engine.japanese.phonemes import UNVOICED, nearest_kin
from engine.japanese.syllables import SINGABLE, Line, Syllable, make_line
from engine.voices.performance import Anchor, Performance, TimedPhoneme
from engine.voices.singing.breath import with_breaths
from engine.voices.singing.contexts import singing_contexts
from engine.voices.singing.delivery import asked_changes
from engine.voices.singing.intonation import note_cores, shape_pitch
from engine.voices.singing.loudness import even_out
from engine.voices.singing.manner import in_manner
from engine.voices.singing.melody import Melody
from engine.voices.singing.model import SingingModel
from engine.voices.singing.sustain import smooth_sustains
from engine.voices.singing.timing import time_states
from engine.voices.singing.tones import Tones, find_tones
from engine.voices.singing.vibrato import predict_vibratos


@dataclass(frozen=True)
class HsmmSinger:
    model: SingingModel

    def sing(self, melody: Melody) -> Performance:
        return perform_melody(melody, self.model)


def perform_melody(melody: Melody, model: SingingModel) -> Performance:
    line = make_line(melody.syllables)
    answers = line_answers(line, model, melody.bpm)
    states = model.acoustic.states_for(answers)
    first_frame, durations = time_states(
        line, states, _lags(line, model, answers), melody.room_s, melody.phoneme_shifts_ms
    )
    trajectories = generate(
        model.acoustic,
        states,
        durations,
        sounding=np.array(line.places) >= 0,
        pitch_offsets=_pitch_offsets(line, model),
        voiced_states=_voicing(line, model, states),
    )
    if model.acoustic.register is not None:
        trajectories = model.acoustic.register.on(trajectories)
    edges = phoneme_edges(durations)
    cepstrum = restore_attacks(smooth_sustains(trajectories.cepstrum, line, edges))
    mean = Performance(
        first_frame * FRAME_S,
        replace(trajectories, cepstrum=cepstrum),
        _timed(line, first_frame + edges),
        tuple(Anchor(each.start_s, each.end_s, each.key) for each in line.syllables),
        predict_vibratos(line, model.vibrato, answers, melody.expression),
    )
    tones, gestures = find_tones(line, edges), model.gestures
    if gestures is None or melody.manner == "plain" or not melody.expression or not len(tones):
        return _plainly(mean, line, edges, tones, melody)
    return with_breaths(in_manner(mean, line, edges, tones, melody, gestures), gestures, melody)


def _plainly(
    mean: Performance, line: Line, edges: Ints, tones: Tones, melody: Melody
) -> Performance:
    cores, trajectories = note_cores(line, edges), mean.trajectories
    pitch = shape_pitch(
        trajectories.pitch_midi, line, edges, cores, melody.expression, melody.in_tune
    )
    if melody.expression:
        pitch += asked_changes(pitch, tones, melody)
    trajectories = even_out(replace(trajectories, pitch_midi=pitch), line, edges, cores)
    return replace(mean, trajectories=trajectories)


def line_answers(line: Line, model: SingingModel, bpm: float) -> list[Answers]:
    """What the trees are told of each phoneme, in phonemes and keys that they have met."""
    kin = {name: nearest_kin(name, model.acoustic.phonemes) for name in set(line.phonemes)}
    syllables = tuple(
        Syllable(each.start_s, each.end_s, key, tuple(kin[name] for name in each.phonemes))
        for each, key in zip(line.syllables, _known_keys(line, model), strict=True)
    )
    known = replace(line, syllables=syllables, phonemes=tuple(kin[name] for name in line.phonemes))
    if model.acoustic.labels == "sinsy":
        from engine.voices.htsvoice.sinsy_contexts import sinsy_contexts

        return list(model.acoustic.questions.answers(sinsy_contexts(known, bpm)))
    return list(model.acoustic.questions.answers(singing_contexts(known)))


def _known_keys(line: Line, model: SingingModel) -> list[int]:
    """A model with absolute F0 is asked about the phrase as if transposed into its range."""
    keys, low, high = [each.key for each in line.syllables], model.lowest_key, model.highest_key
    if model.pitch_method == "relative":
        return keys
    shift = max(low - min(keys), 0) - max(max(keys) - high, 0)
    return [min(max(key + shift, low), high) for key in keys]


def _pitch_offsets(line: Line, model: SingingModel) -> Floats:
    """(phonemes,). What takes the model's pitch to the written keys."""
    keys = np.array(line.keys, float)
    if model.pitch_method == "relative":
        return keys
    return keys - np.array(_known_keys(line, model))[list(line.owners)]


def _lags(line: Line, model: SingingModel, answers: list[Answers]) -> Floats:
    if model.time_lag is None:
        return np.zeros(len(line.beats))
    leaves = model.time_lag.lookup([answers[phoneme] for phoneme, _ in line.beats])
    return model.time_lag.means[leaves[:, 0], 0]


def _voicing(line: Line, model: SingingModel, states: States) -> Bools:
    """The model decides at the edges of a phoneme; its middle is what the lyric says."""
    voiced = voicing(model.acoustic, states)
    voiced[[name in SINGABLE for name in line.phonemes], 1:-1] = True
    voiced[[name in UNVOICED and name != "pau" for name in line.phonemes], 1:-1] = False
    voiced[[name == "br" for name in line.phonemes]] = False
    return voiced


def _timed(line: Line, edges: Ints) -> tuple[TimedPhoneme, ...]:
    times_s = (edges * FRAME_S).tolist()
    rows = zip(line.phonemes, times_s, times_s[1:], line.owners, line.places, strict=False)
    return tuple(
        TimedPhoneme(name, start_s, end_s, owner if place >= 0 else -1, max(place, 0))
        for name, start_s, end_s, owner, place in rows
    )
