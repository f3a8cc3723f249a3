"""Where a command's results go, checked before any work is done."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from engine.errors import SaezuriError
from engine.storage.extensions import WRITABLE_AUDIO, stem
from engine.storage.files import check_name, make_folder


def output_paths(inputs: Sequence[Path], out: Path) -> list[Path]:
    """OUT itself for one input; STEM.wav in it for several, or if it is a folder already."""
    check_name(out)
    if not out.is_dir():
        if len(inputs) == 1 and out.suffix:
            return [out]
        if out.suffix.lower() in WRITABLE_AUDIO:
            raise SaezuriError(f"{out}: with {len(inputs)} inputs, the output is a folder")
    name, count = Counter(map(stem, inputs)).most_common(1)[0]
    if count > 1:
        raise SaezuriError(f"{out / name}.wav: {count} of the inputs would be written there")
    return [make_folder(out) / f"{stem(each)}.wav" for each in inputs]


def check_output(out: Path, suffix: str) -> None:
    check_name(out)
    if out.suffix.lower() != suffix or out.is_dir() or not out.parent.is_dir():
        raise SaezuriError(f"{out}: the output must be a {suffix} file in a folder that exists")


def protect_inputs(out: Path, inputs: Iterable[Path]) -> None:
    """Every conversion loses something, so none may replace what it is made from."""
    check_name(out)
    if out.is_file() and any(each.is_file() and out.samefile(each) for each in inputs):
        raise SaezuriError(f"{out}: is an input too; choose another name for the output")
