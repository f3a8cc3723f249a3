"""The recordings of an UTAU bank, cut and labelled by what its oto.ini says."""
