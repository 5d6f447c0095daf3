"""Sentinel dosing."""
