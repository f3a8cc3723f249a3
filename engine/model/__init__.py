"""Contexts, trees, HSMMs and Quantification Type I: what a voice is in memory."""
