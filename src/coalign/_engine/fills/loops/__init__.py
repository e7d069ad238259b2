"""The vector loops, in C, compiled once for each instruction set."""
