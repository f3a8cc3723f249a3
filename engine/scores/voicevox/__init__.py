"""VOICEVOX, for song and for talk."""
