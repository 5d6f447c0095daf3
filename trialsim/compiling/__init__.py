"""How source becomes compiled code, and where that is kept."""
