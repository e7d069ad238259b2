"""The ways to score the cells of the table. The choice never changes a result."""
