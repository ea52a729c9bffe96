"""Charts. Each is legible in black and white, and prints the user's text as it was typed."""
