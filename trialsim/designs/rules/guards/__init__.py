"""The safety guards."""
