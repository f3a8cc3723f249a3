"""How much a file may hold. Each limit is far above real use; docs/formats.md lists them."""

MEGABYTE = 1 << 20

MAX_FILE_BYTES = 32 * MEGABYTE
"""A score, a project or a text file; also what a zipped score may unpack to."""
MAX_UNPACKED_BYTES = 300 * MEGABYTE
MAX_INDEX_BYTES = 8 * MEGABYTE
"""A voice or a unit inventory, and the JSON within it."""
MAX_ELEMENTS = 1_000_000
"""XML elements, YAML values or lines of a file."""
MAX_MIDI_EVENTS = 500_000
MAX_JSON_VALUES = 4_000_000
MAX_NESTING = 64
MAX_TRACKS = 256
MAX_NOTES = 100_000
MAX_REPEATS = 100
MAX_CURVE_POINTS = 1_000_000
MAX_LYRIC_CHARACTERS = 200
MAX_ALL_LYRICS = 500_000
MAX_SONG_S = 3 * 3600
MAX_NOTE_S = 5 * 60
MAX_TICK = 1 << 28
MIN_BPM, MAX_BPM = 1.0, 2000.0
MAX_VARIATION = 2**31 - 1
MAX_BEATS = 255
MAX_FIFTHS = 7
BEAT_UNITS = (1, 2, 4, 8, 16, 32, 64, 128)
MAX_TALK_CHARACTERS = 100_000
MAX_LIBRESVIP_S = 60
MAX_MUSESCORE_S = 120
MAX_AUDIO_SAMPLES = 2 * 3600 * 48_000
"""Over all channels: an hour of stereo at 48 kHz."""
