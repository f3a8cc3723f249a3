"""UTAU banks: their files, and what they say of themselves and of their recordings."""

from engine.voices.bank.files import is_bank
from engine.voices.bank.finding import find_banks
from engine.voices.bank.profile import read_profile

__all__ = ["find_banks", "is_bank", "read_profile"]
