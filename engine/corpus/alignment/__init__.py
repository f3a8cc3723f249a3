"""Forced alignment: the one search, with a trained model or from nothing."""
