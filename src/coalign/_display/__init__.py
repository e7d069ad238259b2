"""Views for rich, and plots for matplotlib."""
