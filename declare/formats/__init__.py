"""Files: each is read to plain data that knows its line or cell, and written back."""
