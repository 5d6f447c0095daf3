"""Chunks on a Ray cluster."""
