"""Immutable project data: notes, sentences, tempo and edits."""
