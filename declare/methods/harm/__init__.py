"""From a hazard field to the harm that it does. Nothing here knows of the weather."""
