"""The voice studio: record sentences, hear the voice they make, and keep it."""
