"""The robust LORD."""
