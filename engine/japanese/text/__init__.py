"""Japanese text to accent phrases."""
