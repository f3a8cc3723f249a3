"""Stores what a guide does on each note as that note's ordinary edits."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.constants import Floats
from engine.guide.shaping import Tracing
from engine.guide.staging import Lead, stage
from engine.guide.strokes import (
    LOUDNESS_TOLERANCE_DB,
    PITCH_TOLERANCE_CENTS,
    Amounts,
    piece,
)
from engine.guide.timing import phoneme_shifts_ms
from engine.guide.tracing import loudness_db, sharpened, trusted_pitch, usual_gap_db
from engine.progress import Progress
from engine.project.notes import Note, Vibrato
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap
from engine.render.renderer import Renderer
from engine.voices.singing.vibrato import vibrato_semitones

NO_VIBRATO = Vibrato(0.0, 5.5, 0.0)


def take_lead(
    track: SingingTrack,
    tempo_map: TempoMap,
    lead: Lead,
    amounts: Amounts,
    in_tune: bool,
    renderer: Renderer | None,
    progress: Progress,
) -> SingingTrack:
    """Timing comes first, because the curves are measured from what is then performed."""
    renderer, heard = renderer or Renderer(), lead.heard
    if amounts.timing and heard:
        plain = _changed(track, {n: replace(track.notes[n], phoneme_shifts_ms=()) for n in heard})
        shifts_ms = phoneme_shifts_ms(stage(plain, tempo_map, heard, renderer, progress), lead)
        shifted = {n: _shifted(track.notes[n], amounts.timing * shifts_ms[n]) for n in shifts_ms}
        track = _changed(track, shifted)
    if amounts.pitch or amounts.loudness:
        tracings = [
            Tracing(lead, each) for each in stage(track, tempo_map, heard, renderer, progress)
        ]
        track = _with_pitch(track, tracings, amounts.pitch, in_tune)
        track = _with_loudness(track, tracings, amounts.loudness)
    return track


def _changed(track: SingingTrack, notes: Mapping[int, Note]) -> SingingTrack:
    return replace(track, notes=tuple(notes.get(at, each) for at, each in enumerate(track.notes)))


def _shifted(note: Note, shifts_ms: Floats) -> Note:
    rounded = tuple(round(each, 1) for each in shifts_ms.tolist())
    return replace(note, phoneme_shifts_ms=rounded if any(rounded) else ())


def _with_pitch(
    track: SingingTrack, tracings: Sequence[Tracing], amount: float, in_tune: bool
) -> SingingTrack:
    """The voice's vibrato is turned off, and what the amount leaves of it is in the drawn line."""
    if not amount or not tracings:
        return track
    trusted, notes = sharpened(trusted_pitch(tracings[0].lead.guide)), {}
    for tracing in tracings:
        performance = tracing.phrase.performance
        times_s = performance.times_s
        vibrato = vibrato_semitones(performance.vibratos, performance.anchors, times_s)
        own = performance.trajectories.pitch_midi + vibrato
        pitch = own + amount * (tracing.pitch_midi(trusted, own, in_tune) - own)
        for at in tracing.phrase.phonemes:
            note, anchor = track.notes[at], tracing.phrase.anchor(at)
            cents = 100 * (pitch - anchor.reference_midi)
            drawn = piece(times_s, cents, anchor, tracing.reach(at), PITCH_TOLERANCE_CENTS)
            edits = replace(note.edits, pitch_drawn=(drawn,), pitch_shift=())
            notes[at] = replace(note, edits=edits, vibrato=NO_VIBRATO)
    return _changed(track, notes)


def _with_loudness(track: SingingTrack, tracings: Sequence[Tracing], amount: float) -> SingingTrack:
    if not amount or not tracings:
        return track
    usual_db, notes = usual_gap_db([each.level_gaps_db for each in tracings]), {}
    for tracing in tracings:
        times_s = tracing.phrase.performance.times_s
        change_db = amount * loudness_db(tracing.level_gaps_db, usual_db)
        for at in tracing.phrase.phonemes:
            note, anchor = track.notes[at], tracing.phrase.anchor(at)
            curve = piece(times_s, change_db, anchor, tracing.reach(at), LOUDNESS_TOLERANCE_DB)
            notes[at] = replace(note, edits=replace(note.edits, loudness_db=(curve,)))
    return _changed(track, notes)
