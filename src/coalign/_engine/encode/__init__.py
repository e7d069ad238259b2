"""From what a caller gives to codes and integer scores."""
