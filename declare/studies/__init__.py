"""What runs many assessments."""
