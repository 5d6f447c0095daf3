"""The beta distribution's tail, for compiled code, which cannot call SciPy's."""

import math

from trialsim.compiling.kernels import inline_kernel, kernel


@inline_kernel
def _below(a: float, b: float, x: float) -> float:
    """Sum Pr(Beta(a, b) < x) as a series of positive terms (DLMF 8.17.8), quick below the mean."""
    term = series = 1.0
    for count in range(100_000):
        term *= x * (a + b + count) / (a + 1.0 + count)
        series += term
        if term < 1e-9 * series:
            break
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta) * series / a


@kernel
def beta_tail(a: float, b: float, x: float) -> float:
    """Return Pr(Beta(a, b) > x), for x between 0 and 1."""
    return 1.0 - _below(a, b, x) if x * (a + b) < a else _below(b, a, 1.0 - x)
