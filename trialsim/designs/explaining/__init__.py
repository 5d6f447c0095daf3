"""The protocol text and the reasons that the designs share."""
