"""The LORD at the true curves, as a benchmark."""
