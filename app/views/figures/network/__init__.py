"""The drawing of a network: where its nodes stand, how its arcs run, and its markup."""
