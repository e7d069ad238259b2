"""From sequences to the DAG of ties: encode, fill, trace."""
