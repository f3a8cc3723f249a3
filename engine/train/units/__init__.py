"""Cutting recordings into units."""
