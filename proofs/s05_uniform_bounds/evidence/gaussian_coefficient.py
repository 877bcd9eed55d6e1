from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.statements import tried
from exactgbs.quantities.objects import profile_example, unitary_example

from ...examples import PROFILES, SQUEEZED_ORDERS
from .. import gaussian_coefficient as stated

tried(
    stated.wick_expansion,
    Grid(
        m=upto(2, 3),
        profile=Deeper(("phases",), ("phases", "distinct")),  # no contraction lies on the cut of Arg
        x=lambda m, profile: [profile_example(m, profile)],
        U=lambda m: [unitary_example(m)],
        k=Deeper(lambda m: (0, 1, 4) if m == 2 else (3,), range(8)),
        s=Deeper(lambda k: [fmpq(2) if k % 4 == 0 else fmpq(1, 3)], (fmpq(1, 3), fmpq(2))),
        theta=lambda s: [3 * s - 2],
    ),
    wrong=[("two_frame(U)", "two_frame(U)[::-1]"), ("wick_sum(k, pairs, sin)", "-wick_sum(k, pairs, sin)")],
)
tried(
    stated.gaussian_coefficient,
    SQUEEZED_ORDERS.extended(
        profile=Deeper(lambda m: ["vacuum-mode" if m == 4 else "phases"], PROFILES),
        x=lambda m, profile: [profile_example(m, profile)],
        U=lambda m: [unitary_example(m)],
    ),
    wrong=[("extracted_im(x, N, W)", "-extracted_im(x, N, W)")],
)
