"""Finding the notes, phonemes and phrases of a song from its score."""
