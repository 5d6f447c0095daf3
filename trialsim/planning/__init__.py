"""Locally optimal designs and the efficiency of an allocation, for a study's scenarios."""
