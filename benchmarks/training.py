"""`saezuri train` on pjs-song/train: from audio, from cached features, and without labels."""

from pathlib import Path

from benchmarks.common import corpus, fresh_folder, print_table
from benchmarks.distortion import measure_errors
from benchmarks.processes import SAEZURI, run_cold
from benchmarks.recordings import labelled_songs
from engine.corpus.folder import read_corpus
from engine.voices.voice_file import read_voice


def _linked(name: str, step: int, labels: bool) -> Path:
    folder = fresh_folder(f"training/{name}")
    for item in read_corpus(corpus("pjs-song/train"))[::step]:
        for path in filter(None, (item.audio, item.score, item.label if labels else None)):
            (folder / path.name).symlink_to(path.resolve())
    return folder


def main() -> None:
    dev = labelled_songs("pjs-song/dev")
    half_cache, cache = fresh_folder("training/half-cache"), fresh_folder("training/cache")
    whole = _linked("whole", 1, labels=True)
    runs = (
        ("half of it, from audio", _linked("half", 2, labels=True), half_cache),
        ("all of it, from audio", whole, cache),
        ("again, features cached", whole, cache),
        ("without labels, features cached", _linked("unlabelled", 1, labels=False), cache),
    )
    rows = []
    for title, folder, features in runs:
        out = folder.with_suffix(".voice")
        cost = run_cold((*SAEZURI, "train", folder, "-o", out), {"SAEZURI_CACHE": str(features)})
        model = read_voice(out).singing
        assert model is not None
        distortion_db = measure_errors(dev, model).distortion_db
        rows.append((title, round(cost.wall_s), round(cost.peak_mb), f"{distortion_db:.2f}"))
    print_table(("corpus", "seconds", "largest process (MB)", "distortion on dev (dB)"), rows)


if __name__ == "__main__":
    main()
