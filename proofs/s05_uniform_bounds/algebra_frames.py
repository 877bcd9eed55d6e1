"""The factors of the two-frame identity and the tilted law, for all parameters."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import chain_norm, sector_dimension
from exactgbs.formulas.envelopes import probe_factor, simplified_probe_factor, wick_coefficient
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.symbolic.notation import (
    Value,
    binomial,
    entry,
    factorial,
    greatest,
    least,
    length,
    product,
    summation,
)

from .algebra import orders


@provable(
    "eq:A-simplified",
    where=orders,
    uses=["eq:A-mnk"],
    remark=r"The simplified $A_{m,n,k}$ holds for all $k \le n$; the paper asks for $2k \le n$.",
    paper_is="improvable",
)
def probe_factor_algebra(m: Value, n: Value, k: Value) -> Asserted:
    r"""$A_{m,n,k} = (m)_{2k}/(n(n-1)\cdots(n-k+1)\,(m+n)_k)$ for all $k \le n$."""
    return equal(probe_factor(m, n, k), simplified_probe_factor(m, n, k))


@provable("eq:primitive-chain-norm", where=orders, part=True, uses=["eq:LR-commutator"])
def chain_norm_algebra(m: Value, n: Value, k: Value) -> Asserted:
    r"""Raising from $q$ photons scales the squared norm by $(q-k+1)(m+q+k)$; from $k$ to $n$ that is
    $(n-k)!\,(m+2k)_{n-k}$."""
    return equal(product(lambda q: (q - k + 1) * (m + q + k), k, n - 1), chain_norm(m, n, k))


@provable(
    "eq:primitive-probe",
    "lem:primitive-probe",
    where=orders,
    part=True,
    uses=["eq:primitive-chain-norm", "eq:probe-Schur", "eq:probe-RDM", "eq:A-mnk"],
)
def probe_constant_algebra(m: Value, n: Value, k: Value) -> Asserted:
    r"""The constants collect: $D_{m,n}(n!/k!)^2/\|X_{n,k}\|^2 = A_{m,n,k}\binom nk^2$."""
    collected = sector_dimension(m, n) * (factorial(n) / factorial(k)) ** 2 / chain_norm(m, n, k)
    return equal(collected, probe_factor(m, n, k) * binomial(n, k) ** 2)


@provable(
    "lem:Wick-moment",
    where=lambda k, p: (p >= 0, 2 * p <= k),
    part=True,
    uses=["eq:Wick-polynomial"],
    survivors={"0, k + 1)": "the extra binomial is zero"},
)
def wick_coefficient_algebra(k: Value, p: Value) -> Relations:
    r"""The Wick coefficient is $\binom{k}{2p}\binom{2p}{p}/4^p \le \binom{k}{2p}$, and a row of binomials
    sums to $2^k$."""
    yield equal(wick_coefficient(k, p), binomial(k, 2 * p) * binomial(2 * p, p) / 4**p)
    yield at_most(wick_coefficient(k, p), binomial(k, 2 * p))
    yield equal(summation(lambda j: binomial(k, j), 0, k), 2**k)


@provable(
    "eq:tilted-variance",
    where=lambda y, delta: (least(y) >= 0, delta > 0, greatest(y) <= 1 - delta),
    sequences="y",
    reals="delta",
    part=True,
    uses=["eq:fugacity-gap", "eq:tilted-mean"],
)
def tilted_variance_algebra(y: Value, delta: Value) -> Relations:
    r"""If $0 \le y_j \le 1-\delta$, then $\sigma^2 = \frac12\sum_j y_j/(1-y_j)^2$ lies between the mean $N$
    and $N/\delta$."""
    mean = summation(lambda j: tilted_mode_mean(entry(y, j), 1), 0, length(y) - 1)
    variance = summation(lambda j: entry(y, j) / (1 - entry(y, j)) ** 2, 0, length(y) - 1) / 2
    yield at_most(mean, variance)
    yield at_most(variance, mean / delta)
