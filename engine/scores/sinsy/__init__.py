"""Scores as HTS label files."""
