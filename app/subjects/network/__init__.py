"""What the subjects on networks share. Each has a package of its own for its methods."""
