"""CeVIO's and VoiSona's projects."""
