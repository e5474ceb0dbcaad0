"""The largest flow, by augmenting paths or by column generation."""
