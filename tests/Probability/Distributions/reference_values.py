"""Writes reference_values.tsv from SciPy and closed forms, for the laws of the same names in Specimens.cs.

A law's line holds its name, mean and variance; each line under it holds x, P(X <= x), P(X > x) and the log density.
"""
from math import exp, inf, log, nan, sqrt
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from scipy import integrate, linalg, optimize, stats

LEVELS = [1e-6, 0.002, 0.03, 0.12, 0.27, 0.43, 0.58, 0.74, 0.89, 0.97, 0.998, 1 - 1e-6]


def law(cdf, pdf, mean, variance, low, high, sf=None):
    def ppf(p):
        return optimize.brentq(lambda x: cdf(x) - p, low, high, xtol=1e-14)

    return SimpleNamespace(cdf=cdf, sf=sf or (lambda x: 1 - cdf(x)), ppf=ppf, stats=lambda: (mean, variance),
                           logpdf=lambda x: np.log(pdf(x)) if pdf else nan)


def mixture(weights, parts, low, high, has_density=True):
    def average(of):
        return sum(w * of(part) for w, part in zip(weights, parts))

    mean = average(lambda d: d.mean())
    pdf = (lambda x: average(lambda d: d.pdf(x))) if has_density else None
    return law(lambda x: average(lambda d: d.cdf(x)), pdf, mean, average(lambda d: d.var() + (d.mean() - mean) ** 2),
               low, high, lambda x: average(lambda d: d.sf(x)))


def truncated(d, low, high, moments=None):
    share = d.sf(low) - d.sf(high)
    if moments is None:
        m1, m2 = (integrate.quad(lambda x: x ** k * d.pdf(x) / share, low, high, epsrel=1e-12, epsabs=0)[0] for k in (1, 2))
        moments = m1, m2 - m1 * m1
    return law(lambda x: (d.sf(low) - d.sf(x)) / share, lambda x: d.pdf(x) / share, *moments, low, min(high, 1e12),
               lambda x: (d.sf(x) - d.sf(high)) / share)


def phase_type(initial, generator, high):
    a, t = np.array(initial), np.array(generator)
    m = np.linalg.inv(-t)
    mean = (a @ m).sum()
    return law(lambda x: 1 - (a @ linalg.expm(t * x)).sum(), lambda x: -(a @ linalg.expm(t * x) @ t).sum(),
               mean, 2 * (a @ m @ m).sum() - mean * mean, 0, high)


def atoms(values, weights):
    return stats.rv_discrete(values=(values, np.array(weights) / sum(weights)))()


def stable(alpha, beta, scale, location, mean):
    d = stats.levy_stable(alpha, beta, location, scale)
    points = iter(location + scale * np.array([-30, -9, -3, -1.4, -0.6, 0.25, 0.7, 1.3, 2.5, 5, 12, 30]))
    return SimpleNamespace(cdf=d.cdf, sf=lambda x: 1 - d.cdf(x), logpdf=lambda x: log(d.pdf(x)),
                           ppf=lambda _: next(points), stats=lambda: (mean, inf))


def without_density(d):
    return SimpleNamespace(cdf=d.cdf, sf=d.sf, ppf=d.ppf, stats=d.stats, logpdf=lambda _: nan)


def counted(d, tails):
    """SciPy's incomplete gamma and beta functions are good to only 1e-11 or so at large parameters."""
    return SimpleNamespace(cdf=lambda x: tails(x)[0], sf=lambda x: tails(x)[1], ppf=d.ppf, stats=d.stats,
                           logpdf=d.logpmf if isinstance(d.dist, stats.rv_discrete) else d.logpdf)


def tails_by_ratios(k, mean, ratio):
    """P(N <= k) and P(N > k), from the ratio of each probability to the one before."""
    counts = np.arange(int(mean - 12 * sqrt(mean)), int(mean + 12 * sqrt(mean)), dtype=np.longdouble)
    masses = np.cumprod(ratio(counts))
    return masses[counts <= k].sum() / masses.sum(), masses[counts > k].sum() / masses.sum()


def poisson_tails(k, mean):
    return tails_by_ratios(k, mean, lambda j: mean / j)


def binomial_tails(k, n, p):
    return tails_by_ratios(k, n * p, lambda j: (n - j + 1) / j * p / (1 - np.longdouble(p)))


RARE = (1 - sqrt(15 / 17)) / 2
LOG_VARIANCE = log(1 + 9 / 4)
LAWS = {
    "exponential": stats.expon(scale=2.5),
    "exponential, tiny": stats.expon(scale=1e-12),
    "uniform": stats.uniform(-1, 4),
    "triangular": stats.triang(0.25, 1, 4),
    "triangular, mode at the end": stats.triang(1, 0, 2),
    "normal": stats.norm(1, 2),
    "lognormal": stats.lognorm(sqrt(LOG_VARIANCE), scale=2 * exp(-LOG_VARIANCE / 2)),
    "lognormal, wide": stats.lognorm(6, scale=exp(-1)),
    "gamma": stats.gamma(2.5, scale=3),
    "gamma 0.05": stats.gamma(0.05, scale=2),
    "gamma 0.001": stats.gamma(0.001),
    "gamma 1e6": counted(stats.gamma(1e6, scale=1e-3), lambda x: poisson_tails(1e6 - 1, x / 1e-3)[::-1]),
    "erlang": stats.gamma(4, scale=0.5),
    "hyperexponential": mixture([1 - RARE, RARE], [stats.expon(scale=1 / (1 - RARE)), stats.expon(scale=1 / RARE)], 0, 1e4),
    "hyperexponential, stiff": mixture([0.99, 0.01], [stats.expon(scale=1e-3), stats.expon(scale=1e6)], 0, 1e9),
    "weibull": stats.weibull_min(1.7, scale=3),
    "weibull 0.1": stats.weibull_min(0.1),
    "weibull 200": stats.weibull_min(200, scale=5),
    "rayleigh": stats.rayleigh(scale=2),
    "pareto": stats.pareto(2.5, scale=2),
    "pareto 1.2": stats.pareto(1.2),
    "pareto 0.1": stats.pareto(0.1),
    "beta": stats.beta(2, 5, 1, 3),
    "beta 0.05": stats.beta(0.05, 0.3),
    "beta 0.001": stats.beta(0.001, 2),
    "beta 1e6": counted(stats.beta(1e6, 2e6), lambda x: binomial_tails(1e6 - 1, 3e6 - 1, x)[::-1]),
    "beta, lopsided": stats.beta(0.5, 1e4),
    "stable 1.5": stable(1.5, 0.5, 2, 1, 1),
    "stable 0.7": stable(0.7, -0.4, 1, 0, nan),
    "stable 1": stable(1, 0.6, 3, 1, nan),
    "stable, Cauchy": law(stats.cauchy(1, 2).cdf, stats.cauchy(1, 2).pdf, nan, inf, -1e9, 1e9),
    "stable, Levy": stats.levy(1, 3),
    "stable, normal": stats.norm(1, 3 * sqrt(2)),
    "phase type": phase_type([0.6, 0.4, 0], [[-3, 2, 0.5], [0, -1, 1], [0.3, 0, -2]], 200),
    "phase type, stiff": mixture([0.99, 0.01], [stats.expon(scale=1e-3), stats.expon(scale=1e6)], 0, 1e9),
    "bernoulli": stats.bernoulli(0.3),
    "binomial": stats.binom(20, 0.3),
    "binomial 1e7": counted(stats.binom(10 ** 7, 0.4), lambda k: binomial_tails(k, 1e7, 0.4)),
    "geometric": stats.geom(0.2),
    "geometric, rare": stats.geom(2 ** -30),
    "poisson": stats.poisson(4.5),
    "poisson, rare": stats.poisson(0.01),
    "poisson 1e6": counted(stats.poisson(1e6), lambda k: poisson_tails(k, 1e6)),
    "discrete": atoms([-2, 1, 7], [0.3, 0.5, 0.2]),
    "empirical": atoms([1, 3, 8], [1, 2, 1]),
    "empirical, interpolated": stats.rv_histogram(([1, 1, 1], [1, 2, 4, 8]), density=False)(),
    "histogram": stats.rv_histogram(([1, 0, 2, 1], [0, 1, 2, 4, 5]), density=False)(),
    "mixture": mixture([0.25, 0.75], [stats.norm(-50, 0.01), stats.gamma(3, scale=2)], -60, 200),
    "mixture with an atom": mixture([0.3, 0.7], [atoms([2], [1]), stats.expon(scale=3)], 0, 200, has_density=False),
    "mixture of counts": atoms([0, 1, 5], [0.125, 0.375, 0.5]),
    "sum of two": without_density(stats.triang(0.5, 0, 2)),
    "sum of three": without_density(stats.gamma(4, scale=2)),
    "sum of counts": stats.poisson(5),
    "sum of a count and a uniform": without_density(stats.uniform(0, 2)),
    "sum with a constant": stats.expon(3, 2),
    "density": stats.beta(4, 3),
    "density, unscaled and endless": stats.gamma(3),
    "density with a pole": stats.beta(0.5, 1),
    "density with a jump": stats.rv_histogram(([0.3, 2.1], [0, 0.3, 1]), density=False)(),
    "density with heavy tails": stats.t(2.5),
    "shifted gamma": stats.gamma(2, 5, 3),
    "shifted poisson": stats.poisson(3, 2),
    "truncated normal": stats.truncnorm(-0.5, inf, 1, 2),
    "truncated normal, far tail": truncated(stats.norm(), 8, 30),
    "truncated gamma": truncated(stats.gamma(2.5, scale=3), 2, 9),
    "truncated pareto": stats.pareto(1.05, scale=4),
    "truncated pareto, both ends": truncated(stats.pareto(0.8), 1, 1000),
    "truncated lognormal": truncated(stats.lognorm(1), 2, inf),
    "truncated Cauchy": truncated(stats.cauchy(), 0, inf, (inf, inf)),
    "truncated poisson": atoms([2, 3, 4, 5], stats.poisson(4.5).pmf([2, 3, 4, 5])),
    "truncated poisson, far tail": atoms(range(60, 100), stats.poisson(4.5).pmf(range(60, 100))),
    "truncated sum": without_density(truncated(stats.gamma(2), 1, 4)),
}

with open(Path(__file__).with_suffix(".tsv"), "w") as out:
    def write(first, numbers):
        print(first, *(repr(float(x)).replace("inf", "Infinity").replace("nan", "NaN") for x in numbers), sep="\t", file=out)

    for name, d in LAWS.items():
        write(name, d.stats())
        log_density = d.logpmf if isinstance(getattr(d, "dist", None), stats.rv_discrete) else d.logpdf
        for x in sorted({float(f"{d.ppf(p):.10g}") for p in LEVELS}):
            if (abs(x) > 1e-290 or x == 0 and np.isfinite(log_density(x))) and not np.isposinf(log_density(x)):
                write("", [x, d.cdf(x), d.sf(x), log_density(x)])
