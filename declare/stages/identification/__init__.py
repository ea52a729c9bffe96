"""The stock of hazardous substances, and the tier and class that it sets."""
