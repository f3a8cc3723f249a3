"""Training a voice to sing."""
