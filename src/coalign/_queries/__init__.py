"""What a set of ties can answer, with one question to a file."""
