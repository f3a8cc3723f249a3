"""UTAU's and OpenUtau's projects."""
