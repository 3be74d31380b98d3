"""Open solvers, each given the best model of the problem that it can take."""
