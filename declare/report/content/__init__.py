"""What a chapter says, as typed values."""
