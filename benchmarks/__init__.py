"""Speed, shown as ratios within one run. Usage: python -m benchmarks [PART ...]"""
