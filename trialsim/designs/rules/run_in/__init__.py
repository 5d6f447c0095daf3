"""A run-in of small cohorts until the first DLT: accelerated titration."""
