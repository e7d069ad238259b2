"""Word errors of a corpus, with their ranges over all ties."""
