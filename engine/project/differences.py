"""What an edit changed. An edit shares all else with the project before it, so identity tells."""

from collections.abc import Sequence
from itertools import compress, count
from operator import is_not

from engine.project.notes import Note
from engine.project.project import Project


def changed_notes(old: Sequence[Note], new: Sequence[Note]) -> tuple[list[Note], list[Note]]:
    """Those that went, and those that came."""
    if old is new:
        return [], []
    shared = min(len(old), len(new))
    head = next(compress(count(), map(is_not, old, new)), shared)
    tail = next(compress(count(), map(is_not, reversed(old), reversed(new))), shared)
    tail = min(tail, shared - head)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    kept = set(map(id, old)) & set(map(id, new))
    return [n for n in old if id(n) not in kept], [n for n in new if id(n) not in kept]


def changed_ticks(old: Project, new: Project) -> list[int]:
    """Where tempo, time signature, key, markers or the loop differ, in order.

    The opening tempo, time signature and key belong to the whole song, and have no place.
    """

    def marks(project: Project) -> set[tuple[int, object]]:
        timing = project.tempo_map
        kinds = (timing.tempos[1:], timing.meters[1:], timing.keys[1:], project.markers)
        loop = ((tick, None) for tick in project.loop_ticks or ())
        return {*((each.tick, each) for kind in kinds for each in kind), *loop}

    return sorted(tick for tick, _ in marks(old) ^ marks(new))
