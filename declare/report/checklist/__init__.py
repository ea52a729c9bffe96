"""What the author must replace or accept before a document can be signed."""
