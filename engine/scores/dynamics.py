"""Dynamic marks and hairpins as a loudness curve."""

from engine.project.notes import TICKS_PER_QUARTER
from engine.scores.draft import Timeline

# A voice is trained at about mezzo forte, and has little headroom above it.
_LEVELS_DB = {
    "ppppp": -20.0, "pppp": -17.0, "ppp": -14.0, "pp": -10.0, "p": -6.0, "mp": -3.0, "mf": 0.0,
    "f": 2.5, "ff": 4.5, "fff": 6.0, "ffff": 7.0, "fffff": 8.0, "fp": -6.0, "sfp": -6.0,
}  # fmt: skip
_HAIRPINS_DB = {"crescendo": 3.0, "diminuendo": -3.0}
_STEP_TICKS = TICKS_PER_QUARTER / 8


def mark_for_playback(percent: float) -> str:
    """The mark for MusicXML's playback level, a percentage of forte's MIDI velocity of 90."""
    velocities = {"ppp": 16, "pp": 33, "p": 49, "mp": 64, "mf": 80, "f": 92, "ff": 112, "fff": 126}
    return min(velocities, key=lambda mark: abs(velocities[mark] - 0.9 * percent))


def _hairpin_goal(level_db: float, change_db: float, mark_db: float | None) -> float:
    """The mark at its tip, unless that lies the other way, as a sudden piano does."""
    if mark_db is not None and (mark_db - level_db) * change_db > 0:
        return mark_db
    return min(max(level_db + change_db, _LEVELS_DB["ppppp"]), _LEVELS_DB["fffff"])


def loudness_line(marks: list[tuple[float, str]], end_tick: float) -> Timeline:
    """`marks` are (tick, name): a dynamic, a kind of hairpin, or a hairpin's "stop"."""
    known = [m for m in marks if m[1] in _LEVELS_DB or m[1] in _HAIRPINS_DB or m[1] == "stop"]
    known.sort(key=lambda mark: (mark[0], mark[1] != "stop", mark[1] in _HAIRPINS_DB))
    line: Timeline = [(-TICKS_PER_QUARTER, 0.0)]
    hairpin_db = 0.0
    for index, (tick, name) in enumerate([*known, (end_tick, "stop")]):
        last_tick, level_db = line[-1]
        if hairpin_db and tick > last_tick:
            near = [n for t, n in known[index : index + 2] if t - tick <= TICKS_PER_QUARTER]
            mark_db = next((_LEVELS_DB[n] for n in near if n in _LEVELS_DB), None)
            line.append((tick, _hairpin_goal(level_db, hairpin_db, mark_db)))
        elif tick - _STEP_TICKS > last_tick:
            line.append((tick - _STEP_TICKS, level_db))
        line.append((max(tick, last_tick), _LEVELS_DB.get(name, line[-1][1])))
        hairpin_db = _HAIRPINS_DB.get(name, 0.0)
    return [*line, (line[-1][0] + TICKS_PER_QUARTER, line[-1][1])] if known else []
