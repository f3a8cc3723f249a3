"""Rendering in the background, and playing."""
