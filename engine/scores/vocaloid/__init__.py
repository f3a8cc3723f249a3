"""VOCALOID 3 to 6. Earlier versions save MIDI files."""
