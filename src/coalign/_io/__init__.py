"""Sequence files in, formats out."""
