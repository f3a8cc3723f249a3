"""The long run behind scripts/fuzz. It keeps one file for each kind of fault that it finds."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.common import fresh_folder
from tests.support.bank_fuzzing import bank_targets
from tests.support.fuzzing import all_targets, fault


def fuzz(name, target, seeds, folder, kept):
    kinds = set()
    for seed in seeds:
        found = fault(target, folder / name, seed)
        if found and (kind := found.rsplit("\n", 2)[0][:200]) not in kinds:
            kinds.add(kind)
            print(f"{shutil.copy(folder / name, kept / f'{seed}-{name}')}\n{found}")
    print(f"{name}: {len(seeds)} mutations, {len(kinds)} kinds of fault", flush=True)
    return len(kinds)


def main():
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the samples whose names end like this")
    parser.add_argument("--rounds", type=int, default=5000, help="mutations of each sample")
    parser.add_argument("--first-seed", type=int, default=1000)
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.rounds)
    kept, endings = fresh_folder("fuzz"), tuple(options.names) or ""
    with tempfile.TemporaryDirectory() as scratch:
        every = all_targets(Path(scratch)) | bank_targets(Path(scratch))
        targets = {n: t for n, t in every.items() if n.endswith(endings)}
        if not targets:
            parser.error("no sample has such a name")
        faults = sum(fuzz(n, target, seeds, Path(scratch), kept) for n, target in targets.items())
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
