"""Flat pitch, methods A and B of Sako et al. (2004), and note-relative F0, each trained afresh."""

from dataclasses import astuple

from benchmarks.common import print_table
from benchmarks.distortion import measure_errors
from benchmarks.recordings import labelled_songs
from engine.corpus.singing.phrases import sung_phrases
from engine.train.singing.trainer import train_on_phrases


def main() -> None:
    train, dev = (labelled_songs(f"pjs-song/{part}") for part in ("train", "dev"))
    phrases = [phrase for song in sung_phrases(train) for phrase in song]
    relative = train_on_phrases(phrases, "relative")
    errors = {
        "flat pitch": measure_errors(dev, relative, expression=0),
        "method A": measure_errors(dev, train_on_phrases(phrases, "a")),
        "method B": measure_errors(dev, train_on_phrases(phrases, "b")),
        "note-relative": measure_errors(dev, relative),
    }
    print_table(
        ("F0", "distortion (dB)", "F0 RMS (cents)", "F0 median (cents)", "voicing error (%)"),
        [(name, *(f"{value:.2f}" for value in astuple(each))) for name, each in errors.items()],
    )


if __name__ == "__main__":
    main()
