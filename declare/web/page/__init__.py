"""The screens. They show and ask, and calculate nothing."""
