"""The vector fill, for any other pair."""
