"""The parts of `yaml_edit`: where values stand, how new ones are spelt, and the joining."""
