"""Building the input state and the whole device from numbers, text, arrays or files."""

from typing import Any

from exactgbs.arithmetic.complexes import Complex
from exactgbs.errors import InputError
from exactgbs.inputs.arrays import as_listing, as_matrix
from exactgbs.optics.device import Detectors, Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Mode, Squeezing


def squeezed(
    *,
    squeezing: Any = None,
    tanh: Any = None,
    db: Any = None,
    mean_photons: Any = None,
    phases: Any = None,
    modes: int | None = None,
    pad_vacuum: bool = False,
) -> Squeezing:
    """Squeezed vacua."""
    if (squeezing is None) == (tanh is None):
        raise InputError("Give one of --squeezing and --tanh.")
    listing = as_listing(tanh, "--tanh") if squeezing is None else as_listing(squeezing, "--squeezing")
    values = listing.values * (modes or 1) if listing.is_single and not pad_vacuum else listing.values
    angles = as_listing(0 if phases is None else phases, "--phases").values * len(values)
    values = values + [Complex(0)] * ((modes or 0) - len(values) if pad_vacuum else 0)
    angles += [Complex(0)] * len(values)
    return Squeezing(
        tuple(
            Mode("tanh" if squeezing is None else "r", z, phi.re)
            for z, phi in zip(values, angles, strict=False)
        )
    )


def device(
    *,
    squeezing: Any = None,
    tanh: Any = None,
    db: Any = None,
    mean_photons: Any = None,
    phases: Any = None,
    modes: int | None = None,
    pad_vacuum: bool = False,
    unitary: Any = None,
    imag: Any = None,
    transpose: bool = False,
    haar: int | None = None,
    nearest_unitary: bool = False,
    efficiency: Any = None,
    threshold: bool = False,
) -> Device:
    """A whole experiment."""
    if (unitary is None) == (haar is None):
        raise InputError("Give one of --unitary and --haar.")
    if haar is None:
        table = as_matrix(unitary, "--unitary")
        table = table if imag is None else table.with_imaginary(as_matrix(imag, "--imag"))
        network = Interferometer(list(table.transposed() if transpose else table))
        modes = network.modes
    state = squeezed(
        squeezing=squeezing,
        tanh=tanh,
        db=db,
        mean_photons=mean_photons,
        phases=phases,
        modes=modes,
        pad_vacuum=pad_vacuum,
    )
    if haar is not None:
        network = Interferometer.haar(state.modes, haar)
    etas = (
        None
        if efficiency is None
        else tuple(z.re for z in as_listing(efficiency, "--efficiency").values * state.modes)[: state.modes]
    )
    return Device(state, network, Detectors(etas, threshold))
