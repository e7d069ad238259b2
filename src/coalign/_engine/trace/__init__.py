"""The traceback, from a fill to the DAG."""
