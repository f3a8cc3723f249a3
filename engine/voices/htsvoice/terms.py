"""An .htsvoice holds no terms: they come in a text file beside it."""

import contextlib
import re
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.storage.text_files import read_text

_TERMS = re.compile(r"[ _.-]*(copyright|copying|licen[cs]e)[ _.-]*", re.IGNORECASE)
_LARGEST_BYTES = 64_000


def terms_beside(path: Path) -> str:
    """Those named for this voice, or for none; each under its file's name."""
    texts = []
    for each in sorted(path.parent.glob("*")):
        subject, found = _TERMS.subn("", each.stem)
        if found and path.stem.casefold().startswith(subject.casefold()):
            with contextlib.suppress(FormatError, SaezuriError, OSError):
                if each.stat().st_size <= _LARGEST_BYTES:
                    texts.append(f"[{each.name}]\n{read_text(each).strip()}")
    return "\n\n".join(texts)
