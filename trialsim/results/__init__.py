"""Operating characteristics as xarray, and their storage."""
