"""The equations whose formulas are read out of the manuscript, and the formulas that they must equal.

An equation is cut at its relation signs and commas, and its parts are counted from 0.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exactgbs.formulas import dimensions, envelopes, equal_squeezing, pairs
from exactgbs.kernel.terms import Term, free_variables, variable
from exactgbs.manuscript.spelling import RELATIONS, Words
from exactgbs.symbolic.latex_reader import Vocabulary
from exactgbs.symbolic.quantities import Formula

m, n, k, l, N, r, R, p, q, x = map(variable, "mnklNrRpqx")

_PRINTED = {"l": r"\ell", "x": "x_j"}
_DIMENSIONS = {"D": dimensions.sector_dimension, "d": dimensions.module_dimension}
_OPENING, _CLOSING = ("{", "(", "[", r"\{", r"\langle"), ("}", ")", "]", r"\}", r"\rangle")


@dataclass(frozen=True)
class ClosedForm:
    """`parts` maps the position of a part to its value on `domain`. All variables but x are integers.

    Another formula in a `loose` part, such as another bound, need not be false, so it is only `changed`.
    """

    domain: tuple[Term, ...]
    parts: Mapping[int, Term]
    functions: Mapping[str, Formula] = field(default_factory=dict)
    aliases: Mapping[str, Term] = field(default_factory=dict)
    loose: tuple[int, ...] = ()

    @property
    def sorts(self) -> dict[str, str]:
        names = dict.fromkeys(name for condition in self.domain for name in sorted(free_variables(condition)))
        return {name: "real" if name == "x" else "integer" for name in names}

    @property
    def vocabulary(self) -> Vocabulary:
        symbols = {_PRINTED.get(name, name): variable(name) for name in self.sorts}
        return Vocabulary({**symbols, **self.aliases}, self.functions)

    def split(self, words: Words) -> tuple[Words, dict[int, Words]]:
        """The equation with its formulas left blank, and the formulas."""
        frame: list[str] = []
        formulas: dict[int, list[str]] = {position: [] for position in self.parts}
        position = depth = 0
        for word in words:
            depth += (word in _OPENING) - (word in _CLOSING)
            if depth <= 0 and (word in RELATIONS or word == ","):
                position, depth = position + 1, 0
                frame.append(word)
            else:
                formulas.get(position, frame).append(word)
        return tuple(frame), {position: tuple(formula) for position, formula in formulas.items()}


_ORDER = (m >= 2, n >= 0, k >= 0, k <= n)
_LEVEL = (*_ORDER, k <= l, l <= n)
_PAIRS = (m >= 2, N >= 0, r >= 0, r <= N)
_ONE_MODE = (q >= 0, x > 0, x < 1)
_EQUAL = {"n": 2 * N, "k": 2 * r, "a": m / 2}
_D, _d = dimensions.sector_dimension, dimensions.module_dimension

CLOSED_FORMS = {
    "eq:Dmn": ClosedForm((m >= 2, n >= 0), {4: _D(m, n)}),
    "eq:single-mode-NB": ClosedForm(_ONE_MODE, {1: pairs.pair_probability(x, q)}),
    "eq:module-dimension": ClosedForm(_ORDER, {2: _D(m, k) ** 2 - _D(m, k - 1) ** 2, 3: _d(m, k)}, {"D": _D}),
    "eq:alpha-eigenvalue": ClosedForm(_LEVEL, {3: dimensions.ladder_eigenvalue(m, n, l, k)}, _DIMENSIONS),
    "eq:Hahn-eigenvalue": ClosedForm((*_ORDER, n >= 1), {1: dimensions.hahn_eigenvalue(m, n, k)}),
    "eq:equal-Lambda-exact": ClosedForm(_PAIRS, {1: equal_squeezing.even_weight(m, N, r)}, aliases=_EQUAL),
    "eq:beta-closed": ClosedForm((m >= 2, r >= 0), {1: equal_squeezing.orbit_norm(m, r)}),
    "eq:real-sphere-moments": ClosedForm(
        (m >= 2, p >= 0, q >= 0), {1: equal_squeezing.sphere_moment(m, p, q)}
    ),
    "eq:mu-isotropic": ClosedForm(_PAIRS, {2: equal_squeezing.lowered_overlap(m, N, r)}, aliases=_EQUAL),
    "eq:isotropic-projected-norm": ClosedForm(
        _PAIRS,
        {1: equal_squeezing.projected_norm(m, N, r)},
        {r"\mu": equal_squeezing.lowered_overlap, r"\beta": equal_squeezing.orbit_norm},
        _EQUAL,
    ),
    "eq:equal-Lambda-ratio": ClosedForm(
        (*_PAIRS, r + 1 <= N), {1: equal_squeezing.even_weight_ratio(m, N, r)}, aliases=_EQUAL
    ),
    "eq:uniform-equal-squeezing-tail": ClosedForm(
        (m >= 2, R >= 0), {1: equal_squeezing.weight_bound(m, R)}, loose=(1,)
    ),
    "eq:equal-squeezing-Br": ClosedForm((m >= 2, r >= 0), {2: equal_squeezing.weight_bound(m, r)}),
    "eq:equal-squeezing-Br-ratio": ClosedForm(
        (m >= 2, r >= 0), {1: equal_squeezing.weight_bound(m, r + 1) / equal_squeezing.weight_bound(m, r)}
    ),
    "eq:envelope-E": ClosedForm(_LEVEL, {1: envelopes.envelope(m, n, k, l)}, _DIMENSIONS),
    "eq:envelope-ratio": ClosedForm((*_LEVEL, l + 1 <= n), {1: envelopes.envelope_ratio(m, k, l)}),
    "eq:optimal-level": ClosedForm(_ORDER, {1: envelopes.optimal_level(m, n, k)}, loose=(1,)),
    "eq:endpoint-envelope": ClosedForm(_ORDER, {2: envelopes.endpoint_envelope(m, n, k)}, _DIMENSIONS),
    "eq:sublinear-envelope": ClosedForm(
        _ORDER,
        {1: envelopes.endpoint_envelope(m, n, k), 2: envelopes.sublinear_envelope(m, n, k)},
        loose=(2,),
    ),
    "eq:A-mnk": ClosedForm(_ORDER, {1: envelopes.probe_factor(m, n, k)}, _DIMENSIONS),
    "eq:A-simplified": ClosedForm(
        (*_ORDER, 2 * k <= n), {1: envelopes.simplified_probe_factor(m, n, k)}, _DIMENSIONS
    ),
    "eq:primitive-chain-norm": ClosedForm(_ORDER, {1: dimensions.chain_norm(m, n, k)}, _DIMENSIONS),
    "eq:NB-recurrence": ClosedForm(_ONE_MODE, {1: pairs.pair_ratio(x, q)}),
}
