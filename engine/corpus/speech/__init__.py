"""Finding the phonemes of speech, with a text or without."""
