"""Files: the codec of stored data, bounded readers, atomic writes and audio."""
