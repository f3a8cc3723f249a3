"""Loads in the background what the user is about to need."""

import threading
from functools import cache


def _load_open_jtalk() -> None:
    from engine.japanese.text.lexicon import open_jtalk

    open_jtalk()


@cache
def preload_open_jtalk() -> threading.Thread:
    """The first text with kanji would otherwise wait for its dictionary. Alive while it loads."""
    thread = threading.Thread(target=_load_open_jtalk, daemon=True)
    thread.start()
    return thread
