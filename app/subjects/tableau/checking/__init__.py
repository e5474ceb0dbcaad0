"""“Check my tableau”: a student's own tableaus against the problem."""
