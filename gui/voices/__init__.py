"""Voices as the user meets them: their lists, pictures and samples, and adding them."""
