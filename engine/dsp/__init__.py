"""Signal analysis and the vocoders."""
