"""What Ukrainian law asks for beside the risk study."""
