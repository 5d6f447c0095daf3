"""Cholesky solves on the rows `first` to `stop - 1`, for matrices too small to be worth LAPACK."""

import math

from trialsim.arrays import Floats
from trialsim.compiling.kernels import kernel


@kernel
def cholesky(matrix: Floats, first: int, stop: int) -> None:
    """Factor a lower triangle in place. A pivot lost to rounding is lifted."""
    for row in range(first, stop):
        least = 1e-15 * abs(matrix[row, row]) + 1e-300
        for column in range(first, row + 1):
            entry = matrix[row, column]
            for inner in range(first, column):
                entry -= matrix[row, inner] * matrix[column, inner]
            if column == row:
                matrix[row, row] = math.sqrt(max(entry, least))
            else:
                matrix[row, column] = entry / matrix[column, column]


@kernel
def back_substitute(factor: Floats, vector: Floats, first: int, stop: int) -> None:
    """Solve Lᵀx = vector in place."""
    for row in range(stop - 1, first - 1, -1):
        for column in range(row + 1, stop):
            vector[row] -= factor[column, row] * vector[column]
        vector[row] /= factor[row, row]


@kernel
def cholesky_solve(factor: Floats, vector: Floats, first: int, stop: int) -> None:
    """Solve LLᵀx = vector in place."""
    for row in range(first, stop):
        for column in range(first, row):
            vector[row] -= factor[row, column] * vector[column]
        vector[row] /= factor[row, row]
    back_substitute(factor, vector, first, stop)
