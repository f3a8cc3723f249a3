"""Alignment, re-estimation and clustering."""
