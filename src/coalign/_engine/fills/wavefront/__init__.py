"""The wavefront fill, for similar pairs."""
