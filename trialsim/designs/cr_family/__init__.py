"""What the designs built on the continuation-ratio model share."""
