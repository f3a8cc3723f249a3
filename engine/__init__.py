"""Saezuri without its window."""
