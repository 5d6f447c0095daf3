"""EffTox."""
