"""From phrases to samples."""
