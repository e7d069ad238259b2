"""The DAG of ties, and the compiled walks over it."""
