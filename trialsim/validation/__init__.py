"""The published checks that an installation can rerun, and their report."""
