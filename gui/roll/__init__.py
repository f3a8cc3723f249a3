"""The editor of a singing track: piano roll, ruler and lyrics."""
