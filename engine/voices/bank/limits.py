"""How much a bank may hold, and how much of it a voice keeps. docs/banks.md lists them."""

from engine.storage.limits import MEGABYTE

MAX_BANK_BYTES = 16_384 * MEGABYTE
"""What a zip may unpack to. Only one file of it is unpacked at a time."""
MAX_BANK_FILES = 100_000
MAX_DEPTH = 6
MAX_RECORDING_BYTES = 128 * MEGABYTE
MAX_TEXT_BYTES = 8 * MEGABYTE
MAX_OTO_LINES = 300_000
MAX_PICTURE_BYTES = 2 * MEGABYTE
MAX_TERMS_CHARACTERS = 40_000
MAX_NAME_CHARACTERS = 60

KEPT_STYLES = 12
KEPT_SAMPLES = 14_000
"""With these two a voice stays within what its file may unpack to."""
