"""Searches over the plausible truths."""
