"""Makes voices and unit inventories from a corpus."""
