"""That a device is the one described: its squeezing in each unit, its network, and its other forms."""

import numpy as np
from flint import acb, arb, fmpq

from exactgbs.api.devices import from_covariance, from_graph
from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import Complexes, Floats
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Mode, Squeezing, Unit
from exactgbs.reference.examples import rational_unitary

from ..examples import PROFILES, device, unitary
from ..nearness import agree


def strength(unit: Unit, value: fmpq) -> arb:
    """r, from the definition of the unit."""
    if unit == "photons":
        return arb(value).sqrt().asinh()
    return arb(value).atanh() if unit == "tanh" else arb(value) * (arb(10).log() / 20 if unit == "db" else 1)


@claim(
    "ours:devices",
    over=Grid(
        unit=("tanh", "r", "db", "photons"),
        value=lambda unit: (
            fmpq(0),
            fmpq(9, 16),
            fmpq(2, 7),
            *([] if unit == "tanh" else [fmpq(4), fmpq(20)]),
        ),
        phase=(fmpq(0), fmpq(7, 3)),
        half_turns=(fmpq(0), fmpq(-1, 2), fmpq(3), fmpq(2, 5)),
    ),
    uses=["eq:input"],
)
def units_give_the_amplitude(unit: Unit, value: fmpq, phase: fmpq, half_turns: fmpq) -> Relations:
    r"""Given as $t$, $r$, decibels or mean photons, a mode has $t = e^{i\phi}\tanh r$, $x = |t|^2$ and a mean
    of $\sinh^2 r$ photons."""
    mode, r = Mode(unit, Complex(value), phase, half_turns), strength(unit, value)
    yield agree(mode.amplitude(BALLS), acb(0, phase + arb.pi() * half_turns).exp() * r.tanh(), digits=40)
    yield agree(mode.intensity(BALLS), r.tanh() ** 2, digits=40)
    yield agree(Squeezing((mode,)).photons[0] / r.cosh() ** 2, r.tanh() ** 2)


def stretched(m: int, inputs: int, size: fmpq) -> list[list[Complex]]:
    """The first columns of U times a positive matrix, which leaves them as its polar factor."""
    axes = Matrix.of(rational_unitary(inputs, 2))
    positive = (
        axes @ Matrix.diagonal([Complex(1 + size * (2 * j - 1) / 3) for j in range(inputs)]) @ axes.adjoint()
    )
    return (Matrix.of([row[:inputs] for row in unitary(m)]) @ positive).rows()


@claim(
    "ours:devices",
    over=Grid(
        m=(2, 5),
        inputs=lambda m: (m - 1, m),
        size=(fmpq(0), fmpq(1, 10**30), fmpq(1, 10**7), fmpq(1, 200), fmpq(2)),
    ),
    wrong=[("arb(distance) ** 2", "arb(distance) ** 2 / 10**8")],
    survivors={"tightened": "a worst-case bound on rounding lies far above the error that occurs"},
)
def network_is_the_polar_factor(m: int, inputs: int, size: fmpq) -> Relations:
    r"""Given columns of a unitary $U$ times a positive matrix, the network is a unitary with those columns of
    $U$: to 40 digits in balls, and in floats to within its own bound, which is below $10^{-9}$."""
    network = Interferometer(stretched(m, inputs, size))
    balls, (floats, distance) = network.matrix(BALLS), network.floats()
    yield agree([row[:inputs] for row in balls.rows()], [row[:inputs] for row in unitary(m)], digits=40)
    yield agree((balls.adjoint() @ balls).rows(), np.eye(m), digits=40)
    yield agree(network.rows([1], BALLS), balls.rows()[1], digits=40)
    rounded = Matrix.of(
        [[Complex(rational(z.real), rational(z.imag)) for z in row] for row in floats.tolist()], BALLS
    )
    yield at_most((rounded - balls).norm2(), arb(distance) ** 2)
    yield agree(distance, 0)


def gram_schmidt(m: int, seed: int) -> Complexes:
    """Of the columns of the seed's complex Gaussian matrix, which makes a Haar-random unitary."""
    real, imaginary = np.random.RandomState(np.random.PCG64(seed)).standard_normal((2, m, m))
    columns: list[Complexes] = []
    for column in (real + 1j * imaginary).T:
        rest = column - sum(np.vdot(done, column) * done for done in columns)
        columns.append(rest / np.linalg.norm(rest))
    return np.array(columns).T


@claim("ours:devices", over=Grid(m=(1, 3, 24), seed=(0, 11)))
def haar_network_is_gram_schmidts(m: int, seed: int) -> Relations:
    r"""The Haar-random network of a seed is, to $10^{-7}$, what Gram–Schmidt makes of the seed's complex
    Gaussian matrix. It is unitary to $10^{-13}$, and its rows in balls are the same."""
    network = Interferometer.haar(m, seed)
    yield agree(network.given, gram_schmidt(m, seed), digits=7)
    yield agree(network.given.conj().T @ network.given, np.eye(m), digits=13)
    yield agree([network.floats()[0][0], network.rows([0], BALLS)], [network.given[0]] * 2, digits=13)


def pairing(optics: Device) -> Complexes:
    """B = U diag(t) Uᵀ, which is all that the state depends on."""
    return optics.unitary * optics.tanh @ optics.unitary.T


def symplectic_covariance(optics: Device, hbar: float) -> Floats:
    """Vacuum, squeezed in x, turned by half of each phase, and sent through U."""
    r, turned = np.arctanh(np.abs(optics.tanh)), optics.unitary * np.exp(0.5j * np.angle(optics.tanh))
    S = np.block([[turned.real, -turned.imag], [turned.imag, turned.real]]) * np.exp([*-r, *r])
    return np.asarray(hbar / 2 * S @ S.T)


@claim("ours:devices", over=Grid(m=(1, 3), profile=PROFILES, hbar=(1, 2)), uses=["eq:input"])
def covariance_is_the_symplectic_one(m: int, profile: str, hbar: int) -> Relations:
    r"""A device's covariance is the vacuum's under the symplectic maps of its squeezers and network, and the
    device made from that covariance has the same $U \operatorname{diag}(t) U^T$, both to $10^{-9}$."""
    covariance = symplectic_covariance(device(m, profile), hbar)
    yield agree(device(m, profile).covariance(hbar), covariance)
    yield agree(pairing(from_covariance(covariance, hbar=hbar)), pairing(device(m, profile)))


GRAPHS = {
    "star": [[0, 1, 1, 1], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]],
    "weighted": [[2, 3, -1], [3, 0, 5j], [-1, 5j, 1]],
}


@claim("ours:devices", over=Grid(graph=tuple(GRAPHS), photons=(1, 7)))
def graph_gives_its_pairing(graph: str, photons: int) -> Relations:
    r"""The device of a graph has the mean photon number asked for, and its $U \operatorname{diag}(t) U^T$ is
    a negative multiple of the adjacency matrix, both to $10^{-9}$."""
    adjacency = np.array(GRAPHS[graph])
    B = pairing(from_graph(adjacency, total_photons=photons))
    x = np.linalg.svd(B, compute_uv=False) ** 2
    yield agree(B / np.linalg.norm(B), -adjacency / np.linalg.norm(adjacency))
    yield agree(x @ (1 / (1 - x)), photons)
