"""The adaptive LORD."""
