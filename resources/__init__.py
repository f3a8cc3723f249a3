"""Data that ships with Saezuri: voices, prompts, icons and translations."""

from pathlib import Path

FOLDER = Path(__file__).parent
