"""What a project has that a score format does not keep."""

from collections.abc import Iterator

from engine.messages import Message
from engine.project.edits import CURVES, LOUDNESS, PITCH_CURVES
from engine.project.notes import USUAL_DELIVERY
from engine.project.project import Mix, Project, SingingTrack
from engine.scores.score_files import singing_tracks
from engine.storage.extensions import FULL_LABELS, MIDI, MUSICXML
from engine.storage.reading import excerpt

_CURVES_KEPT = {
    **dict.fromkeys((*MIDI, ".ust"), PITCH_CURVES),
    ".ustx": (*PITCH_CURVES, LOUDNESS),
}
_SINGING = (
    "voice", "expression", "in_tune", "sound", "manner", "manner_of", "breaths", "variation",
)  # fmt: skip


def _left_out(tracks: list[SingingTrack], extension: str) -> Iterator[Message]:
    notes = [note for track in tracks for note in track.notes]
    for kind in CURVES:
        if kind not in _CURVES_KEPT.get(extension, ()) and any(kind.pieces(n.edits) for n in notes):
            yield kind.label
    if any(note.edits.formant_moves for note in notes):
        yield Message("Moved formants")
    if any(any(note.phoneme_shifts_ms) for note in notes):
        yield Message("The timing of phonemes")
    if extension not in (".ust", ".ustx") and any(note.vibrato for note in notes):
        yield Message("Vibrato settings")
    has_marks = any(note.breath_after or note.staccato for note in notes)
    if has_marks and extension not in (*MUSICXML, FULL_LABELS):
        yield Message("Breath marks and staccato")
    if any(track.style for track in tracks) or any(note.style is not None for note in notes):
        yield Message("Styles")
    if any(note.delivery != USUAL_DELIVERY for note in notes):
        yield Message("The delivery of notes")
    usual = SingingTrack()
    if any(getattr(track, name) != getattr(usual, name) for track in tracks for name in _SINGING):
        yield Message("The voice and its settings")
    if any(track.mix != Mix() for track in tracks):
        yield Message("Volume, pan, mute and solo")


def losses(project: Project, written: list[SingingTrack], extension: str) -> Iterator[Message]:
    if len(written) < len(singing_tracks(project)):
        yield Message(
            "the format holds one track, so only {track} is written",
            "one-track-written",
            track=excerpt(written[0].name),
        )
    if any(not isinstance(track, SingingTrack) for track in project.tracks):
        yield Message("speech and audio tracks are not written", "tracks-not-written")
    for what in _left_out(written, extension):
        yield Message("not written: {what}", "not-written", what=what)
