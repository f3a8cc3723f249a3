"""A take applied to its track, and where the take was then found to lie. No Qt."""

from dataclasses import replace

import numpy as np
from scipy.signal import correlate

from engine.constants import FRAME_S
from engine.errors import SaezuriError
from engine.guide.follow import Followed, follow
from engine.guide.guide import Guide
from engine.guide.speech import follow_speech
from engine.guide.transcribe import transcribe
from engine.messages import Message
from engine.progress import Progress
from engine.project.notes import SHORTEST_TICKS, Note
from engine.project.project import Project, SingingTrack, SpeechTrack
from engine.project.splicing import part_of
from engine.project.takes import Take
from engine.render.curves import edited_pitch
from engine.render.renderer import Renderer
from gui.guide.jobs import Applied, Apply, notes_under


def apply_take(job: Apply, guide: Guide, renderer: Renderer, progress: Progress) -> Applied:
    if isinstance(job.track, SpeechTrack):
        return _speak(job, job.track, guide, renderer, progress)
    if job.new_notes:
        return _make_notes(job, job.track, guide, renderer, progress)
    followed, take = _follow(job, job.track, guide, renderer, progress), job.take
    notes = followed.track.notes
    if job.import_to:
        take = _placed(job, guide, followed.offset_s)
    shift = _shift(job, take, guide, [notes[at] for at in job.chosen - set(followed.unfollowed)])
    marks = set(take.unfollowed_ticks) - {notes[at].start_tick for at in job.chosen}
    marks |= {notes[at].start_tick for at in followed.unfollowed}
    take = replace(take, shift_semitones=shift, unfollowed_ticks=tuple(sorted(marks)))
    return Applied(followed.track, take, job.chosen)


def _follow(
    job: Apply, track: SingingTrack, guide: Guide, renderer: Renderer, progress: Progress
) -> Followed:
    def near(offset_s: float | None) -> Followed:
        return follow(
            Project(tempo_map=job.tempo_map),
            track,
            guide,
            notes=job.chosen,
            offset_s=offset_s,
            amounts=job.options.amounts,
            in_tune=not job.options.as_sung,
            renderer=renderer,
            progress=progress,
        )

    if not job.import_to:
        return near(job.take.offset_s(job.tempo_map))
    try:  # a file may hold the song from its start, or only the chosen notes
        return near(None)
    except SaezuriError as error:
        try:
            return near(job.tempo_map.seconds(track.notes[min(job.chosen)].start_tick))
        except SaezuriError:
            raise error from None


def _placed(job: Apply, guide: Guide, offset_s: float) -> Take:
    """For all the stretch that it covers."""
    start, end = (max(round(job.tempo_map.tick(offset_s + s)), 0) for s in (0, guide.length_s))
    lead_s = job.tempo_map.seconds(start) - offset_s
    return replace(job.take, start_tick=start, end_tick=end, lead_s=lead_s)


def _shift(job: Apply, take: Take, guide: Guide, notes: list[Note]) -> float:
    """The whole semitones by which the notes lie above the guide."""
    offset_s = take.offset_s(job.tempo_map)
    gaps: list[float] = []
    for note in notes:
        times_s = map(job.tempo_map.seconds, (note.start_tick, note.end_tick))
        pitch = guide.pitch_midi[slice(*(max(round((s - offset_s) / FRAME_S), 0) for s in times_s))]
        gaps.extend(note.key - pitch[np.isfinite(pitch)])
    return float(np.round(np.median(gaps))) if gaps else 0.0


def _make_notes(
    job: Apply, track: SingingTrack, guide: Guide, renderer: Renderer, progress: Progress
) -> Applied:
    assert job.new_notes is not None
    offset_s, grid_ticks = job.take.offset_s(job.tempo_map), job.new_notes.grid_ticks
    take = _placed(job, guide, offset_s) if job.import_to else job.take
    key = [key for key in job.tempo_map.keys if key.tick <= take.start_tick][-1]
    made = transcribe(
        guide,
        lyrics=job.new_notes.lyrics.strip() or None,
        tempo_map=job.tempo_map,
        like=track,
        offset_s=offset_s,
        fifths=key.fifths if key.fifths or key.mode else None,
        grid_ticks=grid_ticks,
        # The sung timing would undo the snapping.
        amounts=replace(job.options.amounts, timing=0) if grid_ticks else job.options.amounts,
        in_tune=not job.options.as_sung,
        renderer=renderer,
        progress=progress,
    )
    replaced = notes_under(track, take)
    kept = [note for at, note in enumerate(track.notes) if at not in replaced]
    new = _between(kept, [made.track.notes[at] for at in sorted(notes_under(made.track, take))])
    if not new:
        raise guide.refusal(Message("no notes were heard in it", "no-notes-heard"))
    notes = tuple(sorted([*kept, *new], key=lambda note: note.start_tick))
    marks = tuple(made.track.notes[at].start_tick for at in made.unfollowed)
    take = replace(take, shift_semitones=0.0, unfollowed_ticks=marks)
    fresh = set(map(id, new))
    chosen = frozenset(at for at, note in enumerate(notes) if id(note) in fresh)
    return Applied(replace(track, notes=notes), take, chosen)


def _between(kept: list[Note], new: list[Note]) -> list[Note]:
    """The new notes, cut so as to leave their neighbours whole."""
    fitted = []
    for note in new:
        start, end = note.start_tick, note.end_tick
        for other in kept:
            if other.start_tick <= start < other.end_tick:
                start = other.end_tick
            elif start < other.start_tick < end:
                end = other.start_tick
        if (start, end) == (note.start_tick, note.end_tick):
            fitted.append(note)
        elif end - start >= SHORTEST_TICKS:
            fitted.append(part_of(note, start, end))
    return fitted


def _speak(
    job: Apply, track: SpeechTrack, guide: Guide, renderer: Renderer, progress: Progress
) -> Applied:
    indices, sentences = sorted(job.chosen), list(track.sentences)
    said = follow_speech(
        (sentences[at] for at in indices),
        guide,
        amounts=job.options.amounts,
        renderer=renderer,
        progress=progress,
    )
    for at, sentence in zip(indices, said, strict=True):
        sentences[at] = sentence
    take = replace(job.take, texts=tuple(sentence.text for sentence in said))
    take = _laid_on(take, guide, replace(track, sentences=said), renderer)
    return Applied(replace(track, sentences=tuple(sentences)), take, job.chosen)


def _laid_on(take: Take, guide: Guide, track: SpeechTrack, renderer: Renderer) -> Take:
    """Where its voiced frames best meet the first sentence's, and at that one's height."""
    first = renderer.plan(Project(tracks=(track,)))[0]
    performance = renderer.perform(first.phrase)
    own, heard = performance.trajectories.voiced, guide.features.voiced
    if not own.any() or not heard.any():
        return take
    lag = int(correlate(heard.astype(float), own - 0.5).argmax()) - len(own) + 1
    pitch = edited_pitch(performance, [mora.edits for mora in track.sentences[first.first].morae])
    shift = np.median(pitch[own]) - np.nanmedian(guide.pitch_midi)
    lead_s = lag * FRAME_S - float(performance.times_s[0])
    return replace(take, lead_s=lead_s, shift_semitones=round(float(shift), 2))
