"""The user's own singing or speech as a guide: Follow, Transcribe and Speech."""
