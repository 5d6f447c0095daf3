"""What wraps any design."""
