"""The public results, whose methods hand over to the queries."""
