"""Views for people: one model of what to show, and three media that draw it."""
