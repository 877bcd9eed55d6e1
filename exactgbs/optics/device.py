"""A whole experiment: squeezers, a network and detectors."""

from dataclasses import dataclass

import numpy as np
from flint import ctx, fmpq

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import Complexes, Floats
from exactgbs.arithmetic.rationals import decimal
from exactgbs.errors import InputError
from exactgbs.optics.covariance import covariance_matrix
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.summary import Summarised


@dataclass(frozen=True)
class Detectors:
    """What happens to a pattern before f sees it: binomial loss in each mode, then clicks for counts."""

    efficiency: tuple[fmpq, ...] | None = None
    threshold: bool = False

    @property
    def is_ideal(self) -> bool:
        return not self.threshold and all(eta == 1 for eta in self.efficiency or ())

    def __str__(self) -> str:
        kind = "threshold" if self.threshold else "number-resolving"
        ends = sorted({min(self.efficiency or [fmpq(1)]), max(self.efficiency or [fmpq(1)])})
        return f"{kind}, efficiency {' to '.join(decimal(eta, 6) for eta in ends)}"


@dataclass(frozen=True, repr=False)
class Device(Summarised):
    """Squeezed vacua, a lossless network and detectors. `notes` tell how the input was interpreted."""

    squeezing: Squeezing
    interferometer: Interferometer
    detectors: Detectors = Detectors()
    notes: tuple[str, ...] = ()
    is_from_graph: bool = False

    def __post_init__(self) -> None:
        if self.squeezing.modes != self.interferometer.modes:
            raise InputError(
                f"There are {self.squeezing.modes} squeezing values for {self.interferometer.modes} modes. "
                "Give one a mode, or --pad-vacuum to leave the other modes empty."
            )
        if not all(mode.is_vacuum for mode in self.squeezing.inputs[self.interferometer.inputs :]):
            raise InputError(
                f"The matrix has {self.interferometer.inputs} inputs, but more modes are squeezed. "
                "Give one value an input."
            )

    @property
    def modes(self) -> int:
        return self.squeezing.modes

    @property
    def is_rational(self) -> bool:
        """Whether results within a sector are exact."""
        return self.squeezing.is_rational and self.interferometer.is_rational

    @property
    def unitary(self) -> Complexes:
        """U as [output, input], rounded to floats."""
        return self.interferometer.floats()[0].copy()

    @property
    def tanh(self) -> Complexes:
        """t_j = e^(iφ_j) tanh r_j, rounded to floats."""
        with ctx.workprec(80):
            return np.array([complex(t) for t in self.squeezing.amplitudes(BALLS)])

    def covariance(self, hbar: float = 2) -> Floats:
        """The covariance of the light before the detectors, in floats: order xxpp, with ħ/2 for vacuum."""
        return covariance_matrix(self.unitary, self.tanh, np.array(self.squeezing.photons), hbar)

    def _summary(self) -> list[tuple[str, str]]:
        squeezed = sum(count for _, count in self.squeezing.levels())
        return [
            ("modes", f"{self.modes}, {squeezed} of them squeezed"),
            ("squeezing", repr(self.squeezing)),
            ("mean photons", f"{sum(self.squeezing.photons):.6g}"),
            ("network", "from a graph" if self.is_from_graph else str(self.interferometer)),
            ("detectors", str(self.detectors)),
            *(("note", note) for note in self.notes),
        ]

    def __repr__(self) -> str:
        return f"Device({self.modes} modes, {self.squeezing!r}, detectors: {self.detectors})"
