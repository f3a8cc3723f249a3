"""Phonemes, kana, lyrics and text analysis."""
