"""U-BOIN."""
