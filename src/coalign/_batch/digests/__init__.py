"""What `products.py` makes of a read, for a whole chunk of usual reads without the GIL."""
