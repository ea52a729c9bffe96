"""What the page asks of its worker processes. Each answer is plain data, ready to show."""
