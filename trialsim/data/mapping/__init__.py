"""What an export is proposed to mean, for a person to confirm."""
