"""Chunks of replicates on threads or Ray; resuming, replaying and calibrating."""
