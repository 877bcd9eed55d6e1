"""Exact and certified values: the spectrum, the weights of a pattern, and full sums."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TypedDict, Unpack, overload

from exactgbs.arithmetic.enclosure import DEFAULT_DIGITS
from exactgbs.errors import InputError
from exactgbs.inputs.arguments import FilePath, ListLike, NumberLike, RangeLike
from exactgbs.inputs.arrays import as_pattern
from exactgbs.inputs.functions import Function, as_outcomes, is_family
from exactgbs.inputs.numbers import as_integer, as_optional_integer, as_rational
from exactgbs.keywords import names_keywords
from exactgbs.optics import means
from exactgbs.optics import spectrum as spectra
from exactgbs.optics import weights as pattern_weights
from exactgbs.optics.device import Device
from exactgbs.optics.means import Mean
from exactgbs.optics.mixed_spectrum import mixed_spectrum
from exactgbs.optics.sectors import sector_of
from exactgbs.optics.spectrum import Spectrum
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.states import MixedState
from exactgbs.optics.weights import Weights
from exactgbs.outcomes.outcome import UNIT_RANGE, Outcome


@names_keywords()
def spectrum(
    state: Squeezing | Device,
    pairs: int | None = None,
    *,
    photons: int | None = None,
    order: int | None = None,
    digits: int = DEFAULT_DIGITS,
    plot: FilePath | None = None,
) -> Spectrum:
    """Compute Λ, the weight that each correlation order has in a state of n photons.

    Order k holds the correlations that need k photons to show. Over Haar-random networks, it adds at most
    √Λ in root mean square to the mean of a function in [−1, 1]. So the faster Λ falls with k, the fewer
    orders an estimate has to keep. The paper defines Λ in `eq:Lambda-definition`.

    Parameters
    ----------
    state
        The squeezing, or a whole device. A lossless network does not change Λ.
    pairs, photons
        The photon number n, as n/2 pairs or as n photons. Give one of the two. Only a mixed state can hold
        an odd number.
    order
        The highest order to compute. By default it is n.
    digits
        The significant digits to certify, where the values are not exact. The default is 20.
    plot
        A .pdf, .png or .svg file in which to draw the values, beside the paper's bounds.

    Returns
    -------
    Spectrum
        A list with Λ for k = 0, 1, and so on. The values are exact fractions if the ratios of the tanh² r
        are rational, unless those would be unwieldy. For a mixed state they are only upper bounds.

    Examples
    --------
    >>> import exactgbs
    >>> state = exactgbs.squeezed(tanh="1/2", modes=4)
    >>> print(*exactgbs.spectrum(state, pairs=2))
    1 0 2/27 0 10/297
    """
    light = state if isinstance(state, Squeezing) else as_device(state).state
    count = _photon_number(pairs, photons)
    if count is None:
        raise InputError("Choose a sector, with --pairs N or --photons N.")
    options = as_optional_integer(order, "--order"), as_integer(digits, "--digits")
    if isinstance(light, MixedState):
        values = mixed_spectrum(light, count, *options)
    else:
        squeezing = state if isinstance(state, Squeezing) else state.squeezing
        values = spectra.spectrum(squeezing, sector_of(squeezing, count), *options)
    if plot is not None:
        from exactgbs.report.plots import save_spectrum

        save_spectrum(Path(plot), light.modes, count, values, values.upper_bounds)
    return values


def _photon_number(pairs: object, photons: object) -> int | None:
    if pairs is not None and photons is not None:
        raise InputError("--pairs and --photons both choose the sector. Give only one of them.")
    flag, given, size = ("--pairs", pairs, 2) if photons is None else ("--photons", photons, 1)
    count = as_optional_integer(given, flag)
    if count is not None and count < 0:
        raise InputError(f"{flag} must be 0 or more, not {count}.")
    return None if count is None else size * count


@names_keywords()
def weights(
    device: Device, pattern: ListLike, *, order: int | None = None, digits: int = DEFAULT_DIGITS
) -> Weights:
    """Split the probability of one pattern into the contributions of the correlation orders.

    These are the paper's weights w of `eq:wNk`, which may be negative. With every order, their sum is the
    probability of the pattern, given its total photon number.

    Parameters
    ----------
    device
        The experiment, with ideal detectors.
    pattern
        The photon count of each mode, such as [1, 0, 3] or "1,0,3".
    order
        The highest order to keep. By default all are kept.
    digits
        The significant digits to certify, where the values are not exact. The default is 20.

    Returns
    -------
    Weights
        The weight of each order, and their sum.

    Examples
    --------
    >>> import exactgbs
    >>> device = exactgbs.device(tanh="1/2, 1/3", unitary=[["3/5", "4/5"], ["-4/5", "3/5"]])
    >>> weights = exactgbs.weights(device, [1, 1])
    >>> print(weights.total)
    288/8125
    >>> sum(weight.exact for weight in weights.orders) == weights.total.exact
    True
    """
    return pattern_weights.weights(
        as_device(device),
        as_pattern(pattern),
        as_optional_integer(order, "--order"),
        as_integer(digits, "--digits"),
    )


class _MeanOptions(TypedDict, total=False):
    pairs: int | None
    photons: int | None
    order: int | None
    eps: NumberLike | None
    range: RangeLike


@overload
def mean(device: Device, f: Function, **options: Unpack[_MeanOptions]) -> Mean: ...  # type: ignore[overload-overlap]
@overload
def mean(device: Device, f: Iterable[Function], **options: Unpack[_MeanOptions]) -> list[Mean]: ...
@names_keywords()
def mean(
    device: Device,
    f: Function | Iterable[Function],
    *,
    pairs: int | None = None,
    photons: int | None = None,
    order: int | None = None,
    eps: NumberLike | None = None,
    range: RangeLike = UNIT_RANGE,
) -> Mean | list[Mean]:
    """Compute the mean of a function of the photon counts by summing over patterns, with no sampling.

    The device has to be small, unless f reads few modes or is a polynomial. For any other case, use
    `exactgbs.estimate`.

    Parameters
    ----------
    device
        The experiment.
    f
        A function of the pattern s, or several.
    pairs, photons
        With one of these, the result is the mean given that many photon pairs, or photons, before
        detection. It then shows the contribution of each correlation order.
    order
        The highest correlation order to keep. By default all are kept, which gives the true mean.
    eps
        The error allowed. For the mean over all photon numbers it is 10⁻⁶ by default.
    range
        The lowest and the highest value that f can take, which are (-1, 1) by default. They bound what the
        patterns left out can add, so they must hold on every pattern.

    Returns
    -------
    Mean or list of Mean
        The mean, or for several functions a list with the mean of each.

    Raises
    ------
    LimitError
        If there are too many patterns to sum.

    Examples
    --------
    A squeezed vacuum is empty with probability 1/cosh r, which is 4/5 at tanh r = 3/5:

    >>> import exactgbs
    >>> device = exactgbs.device(tanh="3/5", unitary=[[1]])
    >>> value = exactgbs.mean(device, "s[0] == 0").value
    >>> round(float(value), 5)
    0.8
    >>> print(exactgbs.mean(device, lambda s: s[0] ** 2, pairs=3, range=None).value)
    36
    """
    from exactgbs.estimation.exact.means import true_means

    device, outcomes = as_device(device), as_outcomes(f, range)
    count, top = _photon_number(pairs, photons), as_optional_integer(order, "--order")
    accuracy = means.DEFAULT_EPS if eps is None else as_rational(eps, "--eps")

    def one(outcome: Outcome) -> Mean:
        if count is None:
            return means.total_mean(device, outcome, top, accuracy)
        digits = DEFAULT_DIGITS if eps is None else max(DEFAULT_DIGITS, means.digits_for(outcome, accuracy))
        return means.sector_mean(device, outcome, sector_of(device.state, count), top, digits)

    is_true_mean = count is None and top is None
    results = true_means(device, outcomes, accuracy) if is_true_mean else list(map(one, outcomes))
    return results if is_family(f) else results[0]


def as_device(device: object) -> Device:
    if not isinstance(device, Device):
        raise InputError(
            f"Expected a device, got a {type(device).__name__}. Build one with exactgbs.device(...)."
        )
    return device
