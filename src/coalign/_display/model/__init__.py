"""What a view shows, decided once for the terminal, HTML and plots."""
