"""The sidebar: the list of tracks, and the settings of the current track and notes."""
