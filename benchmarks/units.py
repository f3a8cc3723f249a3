"""VCV unit selection from pjs-speech/train: python -m benchmarks.units [PART...]"""

import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.common import (
    OUT,
    corpus,
    cpu_seconds,
    data_folder,
    fresh_folder,
    judge,
    print_table,
    sized,
)
from engine.constants import Floats, Ints
from engine.corpus.folder import read_corpus
from engine.japanese.text.reading import read_sentences
from engine.project.project import Selection, Sound
from engine.render.sentence_export import speak
from engine.storage.audio_files import read_audio
from engine.storage.label_files import read_labels
from engine.storage.text_files import read_text
from engine.train.units.cutting import build_inventory
from engine.voices.units.inventory import unit_names, unit_spans
from engine.voices.units.inventory_file import read_units, save_units
from engine.voices.units.selection import Slot, choose, find_slots, join_distances

INVENTORY = OUT / "pjs-speech.units"
SOUNDS = {
    "hmm": Sound(),
    "mld": Sound(units=str(INVENTORY), selection="mld"),
    "per": Sound(units=str(INVENTORY), selection="per"),
}
CHOICES: dict[str, tuple[Selection, bool]] = {
    "MLD, best": ("mld", False),
    "PER, best": ("per", False),
    "MLD, worst": ("mld", True),
    "PER, worst": ("per", True),
}
SENTENCES = sized(100, 2)
RANDOM_PATHS = 2000


def measures(slots: Sequence[Slot], joins: Sequence[Floats | None], paths: Ints) -> Floats:
    """(paths, 2): the mean join distance and the mean environment score of (slots, paths)."""
    distances = [
        join[paths[at - 1], paths[at]] for at, join in enumerate(joins) if join is not None
    ]
    scores = [slot.scores[choices] for slot, choices in zip(slots, paths, strict=True)]
    return np.column_stack([np.mean(distances, axis=0), np.mean(scores, axis=0)])


def z_scores(
    slots: Sequence[Slot], joins: Sequence[Floats | None], random: np.random.Generator
) -> Floats:
    """(choices, 2). Equation 3, against this sentence's own spread over random selections."""
    chance = np.array([random.integers(len(slot.units), size=RANDOM_PATHS) for slot in slots])
    # Breaking ties by the other measure would flatter the very finding under test.
    paths = [
        choose(slots, joins, method, worst=worst, tie_break=0.0)
        for method, worst in CHOICES.values()
    ]
    drawn, chosen = measures(slots, joins, chance), measures(slots, joins, np.array(paths).T)
    return (chosen - drawn.mean(axis=0)) / drawn.std(axis=0)


def plot(points: Floats, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 4.5), layout="constrained")
    axes = figure.subplots()
    for index, (name, marker) in enumerate(zip(CHOICES, "osxx", strict=True)):
        axes.scatter(
            points[:, index, 0], points[:, index, 1], s=14, marker=marker, alpha=0.7, label=name
        )
    axes.axhline(0, color="grey", linewidth=0.5)
    axes.axvline(0, color="grey", linewidth=0.5)
    axes.set(xlabel="LSP join distortion (z-score)", ylabel="Environment score (z-score)")
    axes.legend()
    figure.savefig(path, dpi=90)


def plane() -> None:
    inventory, random = read_units(INVENTORY), np.random.default_rng(0)
    files = sorted(data_folder("durations/jsut").glob("*.lab"))[:SENTENCES]
    sentences = [unit_names([label.phoneme for label in read_labels(file)]) for file in files]
    found = [find_slots(names, inventory) for names in sentences]
    points = np.array(
        [z_scores(slots, join_distances(slots, inventory), random) for slots in found]
    )
    plot(points, OUT / "unit-selection.png")
    covered = sum(map(len, found)) / sum(len(unit_spans(names)) for names in sentences)
    print(
        f"{len(inventory.spans)} units cover {covered:.0%} of the VCVs of {len(files)} sentences\n"
    )
    spreads = zip(CHOICES, points.mean(axis=0), points.std(axis=0), strict=True)
    print_table(
        ("choice", "join distortion, z", "environment score, z"),
        (
            [name, *(f"{m:+.1f} ± {s:.1f}" for m, s in zip(*pair, strict=True))]
            for name, *pair in spreads
        ),
    )


def say_all(row: str) -> Path:
    folder = fresh_folder(f"units/{row}")
    for text in sorted(corpus("pjs-speech/dev").glob("*.txt")):
        speak(read_sentences(read_text(text)), folder / f"{text.stem}.wav", SOUNDS[row])
        (folder / text.name).write_text(read_text(text), encoding="utf-8")
    return folder


def sound_row(row: str) -> list[object]:
    cpu_s, folder = cpu_seconds(lambda: say_all(row), repeats=1), OUT / "units" / row
    length_s = sum(read_audio(path).length_s for path in folder.glob("*.wav"))
    likeness = judge("likeness", folder, corpus("pjs-speech/dev"))
    return [row, judge("words", folder), likeness, f"{length_s / cpu_s:.0f}"]


def main() -> None:
    parts = sys.argv[1:] or ["build", "plane", *SOUNDS]
    if "build" in parts or not INVENTORY.exists():
        OUT.mkdir(parents=True, exist_ok=True)
        # With fewer, no sentence has two units that join, or any to choose between.
        recordings = read_corpus(corpus("pjs-speech/train", fewest=10))
        save_units(build_inventory(recordings), INVENTORY)
    if "plane" in parts:
        plane()
    if rows := [part for part in parts if part in SOUNDS]:
        print_table(("spectrum", "words", "likeness", "times real time"), map(sound_row, rows))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
