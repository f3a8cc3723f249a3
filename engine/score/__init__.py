"""Immutable project data, and lyrics to phonemes."""
