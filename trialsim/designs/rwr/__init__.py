"""The random walk rule."""
