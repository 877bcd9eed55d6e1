"""RL is self-adjoint, and its diagonal entries are steps of the chain. Everything here follows from that."""

from collections.abc import Callable

from flint import fmpq

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.evaluation import value_of
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import deleted, down_up, same_sector, turned
from exactgbs.quantities.means import has_values
from exactgbs.quantities.objects import Counts, Occupations, Readout
from exactgbs.quantities.operator_values import operator_example
from exactgbs.quantities.patterns import (
    added,
    count,
    diagonal_entry,
    over_insertions,
    polya_step,
    removed,
)
from exactgbs.quantities.readouts import readout_operator, uniform_counts
from exactgbs.reference.operators import sector
from exactgbs.symbolic.notation import (
    Assertions,
    cases,
    for_every,
    function_of,
    inner,
    lowered,
    mean,
    modes,
    photons,
    raised,
    squared_norm,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator

from .. import diagonal as stated
from .grids import FUNCTIONS, MEASURED, PATTERNS, READOUTS, TINY, followed_on
from .powers import one_deletion, one_round_trip

tried(
    stated.counts_add_up,
    PATTERNS,
    wrong=[("modes(s) - 1", "modes(s) - 2"), ("count(s, j) >= 0", "count(s, j) >= 1")],
)
tried(stated.readout_is_a_sum_of_projectors, FUNCTIONS.extended(Y=lambda m, n: [operator_example(m, n)]))
tried(stated.readout_has_its_values_on_the_diagonal, PATTERNS.extended(f=READOUTS), wrong=[("f[s]", "-f[s]")])
tried(stated.readout_measures_the_counts, MEASURED, wrong=[("rotated(U, rho)", "rho")])
tried(
    stated.probabilities_are_nonnegative,
    MEASURED.extended(f=[None], s=lambda m, n: map(Occupations, sector(m, n))),
)
tried(
    stated.deletion_on_the_diagonal,
    PATTERNS.extended(Y=lambda m, n: [operator_example(m, max(n - 1, 0))]),
    wrong=[("lowered", "raised")],
)
tried(
    stated.insertion_on_the_diagonal,
    PATTERNS.extended(y=lambda s: [s], Y=lambda m, n: [operator_example(m, n + 1)]),
    wrong=[("over_insertions", "over_deletions")],
)
tried(
    stated.polya_chain_is_stochastic,
    PATTERNS,
    wrong=[("polya_step(lambda t: 1, s)", "polya_step(lambda t: count(t, 0), s)")],
)
tried(
    stated.diagonal_isometry,
    FUNCTIONS.extended(g=READOUTS[:1]),
    survivors={") - times_i(": "the conjugate function has the same norm"},
)
tried(
    stated.polya_chain_is_reversible,
    FUNCTIONS.extended(f=READOUTS[1:], g=READOUTS[:1]),
    wrong=[("g[s] * polya_step(f, s)", "g[s] * f[s]")],
    survivors={
        "n + 1)": "it is the statement for the next sector",
        "a divisor dropped": "a multiple of a self-adjoint map is self-adjoint",
    },
)
tried(stated.down_up_is_the_polya_chain, FUNCTIONS)


def value_at(p: Proof, f: Term, s: Term) -> Assertions:
    return p.instance(has_values(f), s)


def entries_of(p: Proof, f: Term, s: Term) -> tuple[Term, ...]:
    """The real and the imaginary part of O_f's diagonal entry at s."""
    return p.cite(stated.readout_has_its_values_on_the_diagonal, f, s, by=value_at(p, f, s))


@statement(where=lambda f, m, n: (m >= 1, n >= 0, has_values(f)))
def norm_of_a_readout(f: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\|O_{f,n}\|_{HS}^2 = D_{m,n} \|f\|^2$ for a real $f$."""
    square = mean(lambda s: f[s] ** 2, uniform_counts(m, n))
    return equal(squared_norm(readout_operator(f, m, n)), sector_dimension(m, n) * square)


@proof(norm_of_a_readout)
def _entry_by_entry(p: Proof, f: Term, m: Term, n: Term) -> None:
    p.rewrite(p.cite(stated.readout_is_a_sum_of_projectors, f, m, n, readout_operator(f, m, n)))
    p.done(entries_of(p, f, p.pointwise("s")))


@proof(stated.diagonal_isometry)
def _the_two_parts_are_orthogonal(p: Proof, f: Term, g: Term, m: Term, n: Term) -> None:
    O_g = readout_operator(g, m, n)
    (cross,) = p.cite(stated.readout_is_a_sum_of_projectors, f, m, n, turned(O_g))
    none = p.show(equal(cross.args[1], 0))
    vanishes = p.facts[-1]
    none.done(entries_of(none, g, none.pointwise("s")), none.definition(turned(O_g)))
    norms = [p.cite(norm_of_a_readout, h, m, n)[0] for h in (f, g)]
    apart = equal(p.goal.args[1], norms[0].args[1] + norms[1].args[1])
    p.show(apart).pointwise("s")
    p.done(apart, norms, cross, vanishes, p.definition(turned(O_g)))


@proof(stated.polya_chain_is_stochastic)
def _by_the_counts(p: Proof, s: Term) -> None:
    m, n = modes(s), photons(s)
    total, signs = p.cite(stated.counts_add_up, s)
    p.unfold(polya_step)
    steps = equal(p.goal.args[0].args[0], (m + n - 1) * total.args[0])
    place = p.show(steps)
    j = place.pointwise("j")
    occupied, empty = place.split(count(s, j) >= 1)
    empty.done(empty.instance(signs, j, signs))
    left = occupied.cite(stated.counts_add_up, removed(s, j))[0]
    one = function_of(lambda t: 1, Counts)
    each = equal(over_insertions(lambda t: one[t], removed(s, j)), left.args[0] + m)
    occupied.show(each).pointwise("i")
    occupied.done(each, left)
    p.done(steps, total)


@statement(where=lambda f, s: (photons(s) >= 1, has_values(f)))
def chain_step_has_a_value(f: Readout, s: Counts) -> Assertions:
    r"""$\mathsf T f$ has a value wherever $f$ does."""
    return defined(polya_step(f, s))


@proof(chain_step_has_a_value)
def _term_by_term(p: Proof, f: Term, s: Term) -> None:
    p.unfold(polya_step)
    place = p.show(defined(p.goal.args[0].args[0]))
    j = place.fix("j")
    _insertions_have_values(place.split(count(s, j) >= 1)[0], f, removed(s, j))


def _insertions_have_values(p: Proof, f: Term, y: Term) -> None:
    place = p.show(has_value := defined(over_insertions(lambda t: f[t], y)))
    value_at(place, f, added(y, place.fix("i")))
    p.know(has_value)


def is_diagonal_of(g: Term, Y: Term) -> tuple[Term, ...]:
    """That g has values, which on Y's sector are the real parts of Y's diagonal."""

    def agrees(t: Term) -> Term:
        distance = abs(modes(t) - modes(Y)) + abs(photons(t) - photons(Y))
        return equation(cases(distance < 1, g[t] - diagonal_entry(Y, t), 0), 0)

    return photons(Y) >= 1, has_values(g), for_every(agrees, Counts)


def is_its_diagonal(p: Proof, g: Term, Y: Term, why: Callable[[Proof, Term], Assertions]) -> Term:
    """Gain the last of those hypotheses, given the facts that show it at one pattern of the sector."""
    place = p.show(agreement := is_diagonal_of(g, Y)[-1])
    t = place.fix("t")
    inside, _ = place.split(place.goal.args[0].args[0])
    inside.know(same_sector(Y, t))
    inside.done(why(inside, t))
    return agreement


@statement(where=lambda g, Y, s: (*is_diagonal_of(g, Y), *same_sector(Y, s)))
def diagonal_of_down_up(g: Readout, Y: SectorOperator, s: Counts) -> Assertions:
    r"""The diagonal of $\mathsf{RL}(Y)$ is $n(m+n-1)$ times a step of the chain on that of $Y$."""
    m, n = modes(s), photons(s)
    return equal(diagonal_entry(raised(lowered(Y)), s), n * (m + n - 1) * polya_step(g, s))


@proof(diagonal_of_down_up)
def _down_and_up(p: Proof, g: Term, Y: Term, s: Term) -> None:
    below = deleted(1, Y)
    (down,) = p.cite(stated.deletion_on_the_diagonal, s, below)
    step = p.definition(polya_step(g, s), p.cite(chain_step_has_a_value, g, s))
    place = p.show(alike := equation(down.args[1], step.args[1].args[0]))
    j = place.pointwise("j", step, down)
    place, _ = place.split(count(s, j) >= 1)
    y = removed(s, j)
    _insertions_have_values(place, g, y)
    (up,) = place.cite(stated.insertion_on_the_diagonal, y, Y)
    each = place.show(same := equation(up.args[1], over_insertions(lambda t: g[t], y)))
    each.done(each.instance(is_diagonal_of(g, Y)[-1], added(y, each.pointwise("i"))))
    place.done(same, up, place.cite(one_deletion, Y))
    p.done(alike, step, down, p.cite(one_deletion, Y))


def _step_of(f: Term, g: Term, Y: Term) -> Term:
    return mean(lambda s: f[s] * polya_step(g, s), uniform_counts(modes(Y), photons(Y)))


@statement(where=lambda f, g, Y: (has_values(f), *is_diagonal_of(g, Y)))
def readout_of_down_up(f: Readout, g: Readout, Y: SectorOperator) -> Assertions:
    r"""$\langle O_f, \mathsf{RL}(Y)\rangle$ is a mean of $f$ times a step of the chain on $Y$'s diagonal."""
    m, n = modes(Y), photons(Y)
    scale = sector_dimension(m, n) * n * (m + n - 1)
    return equal(inner(readout_operator(f, m, n), raised(lowered(Y))), scale * _step_of(f, g, Y))


@proof(readout_of_down_up)
def _pattern_by_pattern(p: Proof, f: Term, g: Term, Y: Term) -> None:
    m, n = modes(Y), photons(Y)
    p.know(p.cite(chain_has_values, g, m, n))
    (whole,) = p.cite(stated.readout_is_a_sum_of_projectors, f, m, n, down_up(Y, n - 1))
    place = p.show(alike := equation(whole.args[1], p.goal.args[1]))
    place.done(place.cite(diagonal_of_down_up, g, Y, place.pointwise("s")), place.cite(one_round_trip, Y))
    p.done(alike, whole, p.cite(one_round_trip, Y))


@statement(where=lambda f, m, n: (*stated.is_occupied(m, n), has_values(f)))
def chain_has_values(f: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\mathsf T f$ has a value throughout the sector."""
    return defined(mean(lambda s: polya_step(f, s), uniform_counts(m, n)))


@proof(chain_has_values)
def _as_a_diagonal(p: Proof, f: Term, m: Term, n: Term) -> None:
    O_f = readout_operator(f, m, n)
    own = is_its_diagonal(p, f, O_f, lambda place, t: entries_of(place, f, t)[0])
    size = mean(
        lambda s: abs(diagonal_entry(raised(lowered(O_f)), s) / (n * (m + n - 1))), uniform_counts(m, n)
    )
    s = p.dominated("s", size)
    entry = p.cite(diagonal_of_down_up, f, O_f, s, by=own)
    p.rewrite(p.have(equal(polya_step(f, s), p.goal.args[1].args[0]), entry))
    p.done()


@proof(stated.polya_chain_is_reversible)
def _as_rl_is_self_adjoint(p: Proof, f: Term, g: Term, m: Term, n: Term) -> None:
    def paired(a: Term, b: Term) -> Assertions:
        O_b = readout_operator(b, m, n)
        own = is_its_diagonal(p, b, O_b, lambda place, t: entries_of(place, b, t)[0])
        return p.cite(readout_of_down_up, a, b, O_b, by=own)

    p.done(paired(f, g), paired(g, f))


def _stepped(f: Term, m: Term, n: Term) -> Term:
    stepped: Term = readout_operator(lambda s: polya_step(f, s), m, n)
    return stepped


@statement(where=lambda f, Y: (has_values(f), photons(Y) >= 1))
def down_up_is_the_chain_against_any(f: Readout, Y: SectorOperator) -> Assertions:
    r"""$\mathsf{RL}(O_f)$ and $n(m+n-1)\, O_{\mathsf T f}$ have the same inner product with $Y$."""
    m, n = modes(Y), photons(Y)
    image = raised(lowered(readout_operator(f, m, n)))
    return equal(inner(image, Y), n * (m + n - 1) * inner(_stepped(f, m, n), Y))


@proof(down_up_is_the_chain_against_any)
def _by_reversibility(p: Proof, f: Term, Y: Term) -> None:
    m, n, g = modes(Y), photons(Y), function_of(lambda t: diagonal_entry(Y, t), Counts)
    own = is_its_diagonal(p, g, Y, lambda *_: ())
    there = p.cite(readout_of_down_up, f, g, Y, by=own)
    (back,) = p.cite(stated.polya_chain_is_reversible, f, g, m, n)
    values = p.cite(chain_has_values, f, m, n)
    (whole,) = p.cite(stated.readout_is_a_sum_of_projectors, lambda s: polya_step(f, s), m, n, Y, by=values)
    p.show(alike := equation(whole.args[1], sector_dimension(m, n) * back.args[1])).pointwise("s")
    p.done(there, back, whole, alike)


@proof(stated.down_up_is_the_polya_chain)
def _against_each_side(p: Proof, f: Term, m: Term, n: Term) -> None:
    O_f = readout_operator(f, m, n)
    (p,) = p.rule("definite")
    sides = [p.cite(down_up_is_the_chain_against_any, f, Y) for Y in (down_up(O_f, n - 1), _stepped(f, m, n))]
    p.done(sides, p.cite(one_round_trip, O_f))


followed_on(
    TINY.extended(Y=lambda g, m, n: [value_of(readout_operator.quantity, [g, fmpq(m), fmpq(n)])]),
    norm_of_a_readout,
    chain_has_values,
    diagonal_of_down_up,
    readout_of_down_up,
    down_up_is_the_chain_against_any,
)
