"""Our Sinsy labels beside pysinsy's on the PJS scores, field by field."""

import re
from collections import Counter
from pathlib import Path

from benchmarks.common import corpus, print_table
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.voices.htsvoice.sinsy_labels import sinsy_labels

Fields = dict[str, str]

# Section letters aside, a label is its values with one separator between each two.
_VALUE = re.compile(r"(?:\d+/\d+|[A-Za-z0-9]+)(?![A-Za-z0-9:])")
_COUNTS = {"p": 16, "a": 5, "b": 5, "c": 5, "d": 9, "e": 60, "f": 9, "g": 2, "h": 2, "i": 2, "j": 3}
_NAMES = [f"{letter}{n}" for letter, count in _COUNTS.items() for n in range(1, count + 1)]


def _fields(text: str) -> Fields:
    return dict(zip(_NAMES, _VALUE.findall(text), strict=True))


def both_labels(score: Path) -> tuple[list[Fields], list[Fields]]:
    """Ours, and pysinsy's."""
    import pysinsy

    project = read_score(score).project
    track = project.tracks[0]
    assert isinstance(track, SingingTrack)
    ours = [_fields(label.text) for label in sinsy_labels(track.notes, project.tempo_map)]
    return ours, [_fields(line.split()[2]) for line in pysinsy.extract_fullcontext(str(score))]


def main() -> None:
    differences: Counter[str] = Counter()
    gaps: Counter[str] = Counter()
    labels = identical = 0
    folders = corpus("pjs-song/dev"), corpus("pjs-song/train")
    for score in (path for folder in folders for path in sorted(folder.glob("*.musicxml"))):
        ours, theirs = both_labels(score)
        if len(ours) != len(theirs):
            print(f"{score.name}: {len(ours)} labels against pysinsy's {len(theirs)}; left out\n")
            continue
        for our, their in zip(ours, theirs, strict=True):
            labels += 1
            identical += our == their
            for name in (name for name in _NAMES if our[name] != their[name]):
                differences[name] += 1
                gaps[name] = max(gaps[name], abs(int(our[name]) - int(their[name])))
    print_table(["labels", "identical in all fields"], [[labels, identical]])
    rows = ([name, count, gaps[name]] for name, count in differences.most_common())
    print_table(["field", "labels that differ", "largest difference"], rows)


if __name__ == "__main__":
    main()
