"""Views that rich prints."""
