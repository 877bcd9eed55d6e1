"""A whole experiment: squeezers, a network and detectors."""

from dataclasses import dataclass

from flint import fmpq

from exactgbs.errors import InputError
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Squeezing


@dataclass(frozen=True)
class Detectors:
    """What happens to a pattern before f sees it: binomial loss in each mode, then clicks for counts."""

    efficiency: tuple[fmpq, ...] | None = None
    threshold: bool = False

    @property
    def is_ideal(self) -> bool:
        return not self.threshold and all(eta == 1 for eta in self.efficiency or ())


@dataclass(frozen=True)
class Device:
    """Squeezed vacua, a lossless network and detectors. `notes` tell how the input was interpreted."""

    squeezing: Squeezing
    interferometer: Interferometer
    detectors: Detectors = Detectors()
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.squeezing.modes != self.interferometer.modes:
            raise InputError(
                f"There are {self.squeezing.modes} squeezing values for {self.interferometer.modes} modes. "
                "Give one a mode, or --pad-vacuum to leave the other modes empty."
            )

    @property
    def modes(self) -> int:
        return self.squeezing.modes

    @property
    def is_rational(self) -> bool:
        """Whether results within a sector are exact."""
        return self.squeezing.is_rational and self.interferometer.is_rational
