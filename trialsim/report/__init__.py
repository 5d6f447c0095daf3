"""Figures, HTML and Word."""
