"""The stretch of the song that is recorded, and what is played meanwhile."""

from dataclasses import dataclass

from engine.guide.screening import LONGEST_GUIDE_MINUTES
from engine.project.project import Project, notes_of
from gui.roll.grid import bar_at
from gui.transport.programme import Excerpt
from gui.workspace import Workspace

LEAD_S, TAIL_S = 0.4, 0.4
"""Kept on either side of the stretch: consonants come before the beat, and singers linger."""
LONGEST_S = 60 * LONGEST_GUIDE_MINUTES - 5


@dataclass(frozen=True, slots=True)
class Punch:
    start_tick: int
    end_tick: int | None = None
    """None goes on until the user stops."""
    notes: frozenset[int] = frozenset()
    """The selection, if that is what it spans."""


def choose_punch(workspace: Workspace) -> Punch:
    """The loop if it is on, or else the selected notes, or else from the playhead on."""
    document, transport = workspace.document, workspace.transport
    if transport.looping and document.project.loop_ticks:
        return Punch(*document.project.loop_ticks)
    if (notes := notes_of(document.track)) and document.selection:
        end_tick = max(notes[index].end_tick for index in document.selection)
        return Punch(notes[min(document.selection)].start_tick, end_tick, document.selection)
    return Punch(round(document.project.tempo_map.tick(transport.position_s)))


def audible_tracks(project: Project) -> frozenset[int]:
    return frozenset(i for i, track in enumerate(project.tracks) if project.is_audible(track))


def accompany(workspace: Workspace, punch: Punch) -> None:
    """Plays the count-in and then the stretch, with the other tracks."""
    project, values = workspace.document.project, workspace.settings.values
    seconds, bar = project.tempo_map.seconds, bar_at(project.tempo_map, punch.start_tick)
    # Clicks go on up to the first note, so that one off the beat is counted in too.
    beat_tick = punch.start_tick - (punch.start_tick - bar.start_tick) % bar.meter.beat_ticks
    start_s = seconds(punch.start_tick)
    first_s = seconds(beat_tick - values.count_in_bars * bar.meter.bar_ticks)
    end_s = start_s + LONGEST_S
    if punch.end_tick is not None:
        end_s = min(seconds(punch.end_tick) + TAIL_S, end_s)
    silent = () if values.voice_while_recording else (workspace.document.current,)
    tracks = audible_tracks(project).difference(silent)
    lead_s = max(start_s - first_s + 0.1, LEAD_S)
    excerpt = Excerpt(end_s, tracks, (), start_s if values.count_in_bars else start_s - 2 * lead_s)
    workspace.transport.play_excerpt(excerpt, start_s, lead_s)
