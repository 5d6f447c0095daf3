"""The i3+3 design."""
