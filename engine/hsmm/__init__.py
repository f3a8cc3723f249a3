"""Context-dependent hidden semi-Markov models. Knows no language."""
