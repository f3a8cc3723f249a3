"""Singing, saying or playing it in: recording, takes, and the MIDI keyboard."""
