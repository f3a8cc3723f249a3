"""Training a voice to speak."""
