"""Recorded VCV units, and how they replace a voice's spectrum."""
