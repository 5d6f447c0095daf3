"""The app's four parts."""
