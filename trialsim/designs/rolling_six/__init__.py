"""The rolling six design."""
