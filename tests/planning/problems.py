"""Random design problems, and the model written out again with SciPy's distributions."""

import numpy as np
from scipy import optimize, stats

import trialsim

LAWS = {
    "logit": stats.logistic,
    "probit": stats.norm,
    "cloglog": stats.gumbel_l,
    "loglog": stats.gumbel_r,
}


def study_of(doses, scenarios, target=0.3, **more):
    keys = {"doses": list(doses), "dose_scale": "linear", "targets": {"toxicity": target}}
    keys |= {"trial": {"patients": 30}, "designs": {"d": {"type": "boin"}}}
    return trialsim.load_study(keys | {"scenarios": scenarios} | more)


def random_scenario(random, curves=2):
    """Its curves rise somewhere on doses from 0 to 2."""
    slopes, middles = random.uniform(0.6, 2.2, curves), random.uniform(0.3, 1.9, curves)
    links = dict(zip(("efficacy", "toxicity"), random.choice(list(LAWS), 2).tolist(), strict=True))
    return {"theta": np.column_stack([-slopes * middles, slopes]).ravel().tolist(), "link": links}


def random_study(random, scenarios, doses, curves=2):
    amounts = np.sort(random.choice(np.arange(1, 21), doses, replace=False)) / 10
    named = {f"s{at}": random_scenario(random, curves) for at in range(scenarios)}
    return study_of(amounts.tolist(), named), amounts, list(named.values())


def laws_of(scenario):
    return [LAWS[scenario["link"][curve]] for curve in ("efficacy", "toxicity")]


def outcomes(scenario, dose, theta=None):
    """Return the probabilities of neither, of success and of toxicity; or of no toxicity and it."""
    theta, (efficacy, toxicity) = scenario["theta"] if theta is None else theta, laws_of(scenario)
    toxic, clear = (f(theta[-2] + theta[-1] * dose) for f in (toxicity.cdf, toxicity.sf))
    if len(theta) == 2:
        return np.array([clear, toxic])
    responds, fails = (f(theta[0] + theta[1] * dose) for f in (efficacy.cdf, efficacy.sf))
    return np.array([clear * fails, clear * responds, toxic])


def derivatives(function, theta, step=1e-5):
    moves = step * np.eye(len(theta))
    return np.array([(function(theta + m) - function(theta - m)) / (2 * step) for m in moves])


def information(scenario, doses):
    """Return each dose's matrix, from numerical derivatives of the log-likelihood."""
    doses, theta = np.asarray(doses), np.array(scenario["theta"])
    scores = derivatives(lambda own: np.log(outcomes(scenario, doses, own).clip(1e-300)), theta)
    return np.einsum("iyd,jyd,yd->dij", scores, scores, outcomes(scenario, doses))


def target_dose(scenario, target, theta=None):
    theta = scenario["theta"] if theta is None else theta
    if target == "mtd" or len(theta) == 2:
        return (laws_of(scenario)[1].ppf(0.3) - theta[-2]) / theta[-1]
    efficacy, toxicity = laws_of(scenario)

    def balance(dose):
        first, second = theta[0] + theta[1] * dose, theta[2] + theta[3] * dose
        gain = np.log(theta[1]) + efficacy.logpdf(first) - efficacy.logcdf(first)
        return gain - np.log(theta[3]) - toxicity.logpdf(second) + toxicity.logsf(second)

    return optimize.brentq(balance, -6, 8, xtol=1e-14)


def target_gradient(scenario, target):
    return derivatives(lambda own: target_dose(scenario, target, own), np.array(scenario["theta"]))


def valuer(scenario, doses, letter, target="obd"):
    """Return the criterion of rows of weights, in proportion to their efficiency."""
    each = information(scenario, doses)
    gradient = target_gradient(scenario, target) if letter == "c" else None

    def value(weights):
        matrix = np.tensordot(weights, each, 1)
        is_regular = np.count_nonzero(weights, axis=-1) > 1
        if gradient is None:
            return is_regular * np.linalg.det(matrix).clip(0) ** (1 / each.shape[-1])
        regular = matrix + (1e-15 + ~is_regular)[..., None, None] * np.eye(len(gradient))
        return is_regular / (np.linalg.inv(regular) @ gradient @ gradient)

    return value
