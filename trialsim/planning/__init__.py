"""Locally optimal designs and the worth of an allocation, for a study's scenarios."""
