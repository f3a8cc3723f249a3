"""Standard MIDI files, with karaoke, XF and VOCALOID's variant."""
