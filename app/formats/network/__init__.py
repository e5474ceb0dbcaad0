"""Networks: typed arcs, pasted lists and matrices, DIMACS files, and the stored form."""
