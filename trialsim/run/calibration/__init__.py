"""The search for a design's best settings."""
