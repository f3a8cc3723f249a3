"""Synthesizer V Studio."""
