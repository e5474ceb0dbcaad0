"""The cheapest flow, by the network simplex method."""
