"""A speech model, and how it speaks a sentence."""
