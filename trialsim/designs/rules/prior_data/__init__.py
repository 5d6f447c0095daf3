"""Patients of earlier trials, who count in a design's model with a weight."""
