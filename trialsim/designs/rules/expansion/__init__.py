"""The randomized stage."""
