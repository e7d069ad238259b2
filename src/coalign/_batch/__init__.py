"""Many pairs at once, on local cores or any executor."""
