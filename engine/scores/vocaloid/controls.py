"""What every version of VOCALOID shares: its controllers, vibrato and lead-in bars."""

from collections.abc import Mapping
from dataclasses import replace

from engine.project.edits import LOUDNESS, PITCH_SHIFT
from engine.project.notes import Vibrato
from engine.scores.draft import BREATHINESS, FORMANT, Draft, Part, Timeline, decibels
from engine.scores.importing import tempo_map_of
from engine.scores.timelines import held_steps, value_at

_NAMES = {
    "bend": ("p", "pit", "pitchbend", "pitchbendbplist"),
    "range": ("s", "pbs", "pitchbendsens", "pitchbendsensbplist"),
    "dynamics": ("d", "dyn", "dynamics", "dynamicsbplist"),
    "breathiness": ("b", "bre", "breathiness", "eprresidualbplist"),
    "gender": ("g", "gen", "genderfactorbplist"),
}
"""In versions 4, 3, 5 and 2."""
_MEANINGS = {name: meaning for meaning, names in _NAMES.items() for name in names}


def add_controls(part: Part, controls: Mapping[str, Timeline]) -> None:
    """`controls` are the steps of each, by the file's name for it."""
    end_tick = max((note.end_tick for note in part.notes), default=0)
    steps = {
        _MEANINGS.get(name.lower()): sorted(line, key=lambda step: step[0])
        for name, line in controls.items()
    }
    part.report.not_kept(k for k, line in controls.items() if line and k.lower() not in _MEANINGS)
    ranges = steps.get("range", [])
    semitones = held_steps([(ranges[0][0] - 2 if ranges else 0, 2), *ranges], end_tick)
    for kind, line in (
        (PITCH_SHIFT, [(t, v / 81.92 * value_at(semitones, t)) for t, v in steps.get("bend", [])]),
        (LOUDNESS, [(t, decibels(v / 64)) for t, v in steps.get("dynamics", [])]),
        (BREATHINESS, [(t, v / 127) for t, v in steps.get("breathiness", [])]),
        (FORMANT, [(t, (64 - v) / 16) for t, v in steps.get("gender", [])]),
    ):
        part.add_lines(kind, [held_steps(line, end_tick)])


def vibrato_of(share: float, depths: list[float], rates: list[float]) -> Vibrato | None:
    """Depth and rate run from 0 to 127 on no published scale. Their defaults, 64 and 50, are
    taken for a usual vibrato."""
    if share <= 0:
        return None
    depth, rate = (min(abs(v), 127) for v in (max(depths, default=64), max(rates, default=50)))
    return Vibrato(0.75 * depth, 3.5 + rate / 25, round(max(1 - share, 0), 4))


def remove_lead_in(draft: Draft, bars: float) -> int:
    """Moves the tempos and time signatures earlier. Returns by how many ticks."""
    tempo_map, lead_ticks = tempo_map_of(draft), 0
    for _ in range(min(round(bars), 100)):
        lead_ticks += tempo_map.meter_at(lead_ticks).bar_ticks
    draft.tempos = [replace(tempo, tick=tempo.tick - lead_ticks) for tempo in draft.tempos]
    draft.meters = [replace(meter, tick=meter.tick - lead_ticks) for meter in draft.meters]
    return lead_ticks
