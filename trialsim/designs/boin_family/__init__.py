"""What the designs built on the BOIN interval share."""
