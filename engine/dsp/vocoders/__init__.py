"""Trajectories to samples."""
