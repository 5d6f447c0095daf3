"""Design problems, their solvers and their certificate."""
