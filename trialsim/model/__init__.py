"""The continuation-ratio model: curves, target doses, information and fitting."""
