"""Commercial modules: the fit to a datasheet, operation on a heat sink, and the catalogue."""
