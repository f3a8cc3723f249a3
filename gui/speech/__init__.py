"""The speech editor: sentences, their accents, and their curves."""
