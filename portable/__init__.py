"""Builds the Windows zip. It is no part of the installed program."""
