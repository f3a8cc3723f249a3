"""Aligns a recording to its text, finding the pauses and devoiced vowels that were spoken."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

import numpy as np

from engine.constants import FRAME_S, Bools, Floats, Ints
from engine.corpus.alignment.to_model import align_to_model
from engine.corpus.verdict import check_length
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.contexts import Contexts
from engine.hsmm.durations import phoneme_edges
from engine.japanese.phonemes import CLASSES
from engine.japanese.text.editing import locate, split_phrase, toggle_devoicing, toggle_pause
from engine.japanese.text.morae import is_devoiced, may_be_devoiced
from engine.project.sentences import AccentPhrase, Sentence
from engine.voices.speech.script import SUFFIX, Script

LONGEST_RECORDING_S = 60
"""The work grows with the square of the length."""
_SHORTEST_PAUSE_FRAMES = 14
"""Anything shorter is a catch in the throat."""
_CLOSURE_FRAMES = 8
"""Of a silence before a stop, this much is the stop's own."""
_FEWEST_VOICED_FRAMES = 4


@dataclass(frozen=True, eq=False)
class AlignedSpeech:
    features: Trajectories
    script: Script
    """With the pauses and the devoicing of the recording, not of the text."""
    durations: Ints
    """(phonemes, states) frames, at least one each."""
    mismatch: float = 0.0
    """See `align_to_model`. It is higher when the recording does not hold these phonemes."""
    first_frame: int = 0
    """Where in its recording it was cut from."""

    @property
    def edges(self) -> Ints:
        """(phonemes + 1,): the frame at which each starts, and the last ends."""
        return phoneme_edges(self.durations)

    @property
    def lengths_ms(self) -> Floats:
        return self.durations.sum(axis=1) * 1000 * FRAME_S

    def mora_pitches(self) -> Floats:
        """(morae,): the median MIDI pitch of each one's vowel; NaN where it has no voice."""
        edges, pitches = self.edges, np.full(len(self.script.morae), np.nan)
        for mora, vowel in enumerate(self.script.vowels):
            span = slice(edges[vowel], edges[vowel + 1])
            heard = self.features.pitch_midi[span][self.features.voiced[span]].tolist()
            if heard and 2 * len(heard) >= span.stop - span.start:
                pitches[mora] = median(heard)  # NumPy's takes far longer on so few
        return pitches


def _pause_places(script: Script) -> Ints:
    """The morae after which a speaker may pause: a phrase's last, or the one before a content
    word, since the analyser joins long compounds into one phrase."""
    fields = script.mora_fields
    opens = (fields["place"] == 0) | ((fields["word start"] > 0) & (fields["word kind"] < SUFFIX))
    return np.flatnonzero(opens[1:])


def with_every_pause(script: Script, contexts: Contexts) -> tuple[Contexts, Bools]:
    """Puts a silence wherever one may be, and marks all but the first and last as optional.

    The other phonemes keep their contexts, since most of these pauses will not be taken.
    """
    after = script.vowels[_pause_places(script)] + 1
    # The last silence stands in for each pause: a model's pauses depend little on their context.
    rows = np.insert(np.arange(len(contexts)), after[script.owners[after] >= 0], len(contexts) - 1)
    optional = script.owners[rows] < 0
    optional[[0, -1]] = False
    return Contexts(
        tuple(contexts.phonemes[row] for row in rows),
        {name: values[rows] for name, values in contexts.fields.items()},
        tuple(contexts.labels[row] for row in rows) if contexts.labels else (),
        contexts.table,
    ), optional


def as_heard(
    written: Script, optional: Bools, durations: Ints, voiced: Bools
) -> tuple[Script, Ints]:
    """Reads the pauses and the devoicing off an alignment of `with_every_pause`.

    Gives the script that was spoken, and the same alignment with a row for each of its phonemes.
    """
    frames, rows = durations.sum(axis=1), np.flatnonzero(~optional)[1:-1]
    edges = np.append(0, np.cumsum(frames))
    ends = np.cumsum([len(mora.phonemes) for mora in written.morae])
    heard = Sentence("", tuple(replace(phrase, pause_after=False) for phrase in written.phrases))
    durations, kept = durations.copy(), ~optional
    for index, (mora, row) in enumerate(zip(written.morae, rows[ends - 1], strict=True)):
        # From within the consonant, which takes over a voiced vowel that was expected devoiced.
        start = edges[row] - 3 * frames[row - 1] // 4
        devoiced = voiced[start : edges[row + 1]].sum() < _FEWEST_VOICED_FRAMES
        if may_be_devoiced(mora) and devoiced != is_devoiced(mora):
            heard = toggle_devoicing(heard, index)
        if not optional[row + 1]:
            continue
        closure = written.morae[index + 1].phonemes[0] in CLASSES["closure"]
        if frames[row + 1] >= _SHORTEST_PAUSE_FRAMES + closure * _CLOSURE_FRAMES:
            heard = toggle_pause(split_phrase(heard, index + 1), locate(heard, index)[0])
            kept[row + 1] = True
        else:
            durations[row + 2, 0] += frames[row + 1]
    return Script(heard.phrases), durations[kept]


def align_speech(
    features: Trajectories, phrases: Sequence[AccentPhrase], model: AcousticModel
) -> AlignedSpeech:
    """With any speech model, an .htsvoice too. Raises `SaezuriError` if nothing can fit.

    `script.contexts(model)` of the result has a row for each row of its durations.
    """
    check_length(len(features) * FRAME_S, LONGEST_RECORDING_S)
    written = Script(tuple(phrases))
    contexts, optional = with_every_pause(written, written.contexts(model))
    rough, _ = align_to_model(model, features, contexts, optional)
    script, _ = as_heard(written, optional, rough, features.voiced)
    return AlignedSpeech(features, script, *align_to_model(model, features, script.contexts(model)))
