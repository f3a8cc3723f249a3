"""The way in for recordings: reading, judging and aligning them."""
