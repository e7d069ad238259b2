"""Limits, memory and tuning, for code that runs without the GIL."""
