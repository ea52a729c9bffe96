"""From what a unit holds to the danger zone of each scenario."""
