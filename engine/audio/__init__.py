"""Playback, mixing and recording. Knows only samples."""
