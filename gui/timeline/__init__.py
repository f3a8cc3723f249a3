"""Views along a time axis, for anything that has anchors and edits: notes or morae."""
