"""Speaker adaptation: SMAPLR, mean conversion, REALISE and ACT."""
