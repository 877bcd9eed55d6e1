"""Citations, definitions, quantifiers and means: a right proof is accepted, and a wrong one is not."""

import json
import re
from dataclasses import replace

import pytest

from exactgbs import kernel
from exactgbs.kernel.certificates import Theory, accept, replay, witnessed
from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.reading import Certificate, read
from exactgbs.kernel.sorts import ARITY
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Quantity, Term, apply, defined, equation, free_variables, term, variable
from exactgbs.prover.points import PointFinder
from exactgbs.prover.writing import write
from exactgbs.symbolic.notation import (
    HALF,
    cases,
    for_all,
    for_every,
    function_of,
    largest,
    mean,
    modes,
    sqrt,
    summation,
)
from exactgbs.symbolic.sorts import RealNumber

n, k, j, x, y, g, P, Q, w, rho, X = map(variable, ["n", "k", "j", "x", "y", "g", "P", "Q", "w", "rho", "X"])
SORTS = dict.fromkeys("xy", "real") | dict.fromkeys("PQ", "law of real")
SORTS |= {"g": "real -> real", "rho": "state", "X": "operator"}
ALGEBRA = ("algebra",)


def stating(conclusion, *hypotheses):
    names = sorted({name for part in (conclusion, *hypotheses) for name in free_variables(part)})
    return Statement({name: SORTS.get(name, "integer") for name in names}, hypotheses, (conclusion,))


def certificate(stated, steps, **cited):
    plain = witnessed(stated)
    sorts = {
        name: sort for name, sort in stated.sorts.items() if any(name in free_variables(h) for h in plain)
    }
    (witness, *_) = PointFinder(sorts, plain).near(1)
    steps = tuple((rule, tuple(map(term, arguments))) for rule, *arguments in steps)
    return read(write(Certificate(stated, witness, steps, cited)))


def follows(stated, *steps, **cited):
    """Whether the steps, followed by algebra on all that they leave, are a proof."""
    for count in range(7):
        try:
            replay(certificate(stated, [*steps, *[ALGEBRA] * count], **cited))
        except RejectedError:
            continue
        return True
    return False


def declared(name, sort="real", domain=(), body=None, parameters=(("x", "real"),), **rest):
    quantity = Quantity(name, parameters, sort, tuple(domain), body, **rest)
    return lambda *args: Term("quantity", tuple(map(term, args)), quantity)


opaque = declared("F", domain=[x > 0])
POSITIVE = stating(opaque(x) > 0, x > 1)


def test_the_kernel_opens_with_its_whole_signature():
    _, operations, rules = (
        {word for line in block.splitlines() for word in line[28:].split()}
        for block in re.findall(r"^(?:Sorts|Operations|Rules)\n((?:    .*\n)+)", kernel.__doc__, re.MULTILINE)
    )
    assert rules == set(Checker(Allowance(0)).rules)
    assert operations >= set(ARITY)


def test_a_citation_needs_its_hypotheses():
    assert follows(stating(opaque(y + 1) > 0, y > 0), ("cite", 0, y + 1), known=POSITIVE)
    assert not follows(stating(opaque(y + 1) > 0, y >= 0), ("cite", 0, y + 1), known=POSITIVE)
    assert not follows(stating(opaque(y + 1) > 0, y > 0), ("cite", 1, y + 1), known=POSITIVE)
    assert not follows(stating(opaque(y + 1) > 0, y > 0), ("cite", 0), known=POSITIVE)


def test_a_citation_needs_values_of_the_right_sort():
    square = stating(n <= n**2)
    assert follows(stating(2 * k <= 4 * k**2), ("cite", 0, 2 * k), known=square)
    assert not follows(stating(k / 2 <= k**2 / 4), ("cite", 0, k / 2), known=square)
    assert not follows(stating(x <= x**2), ("cite", 0, x), known=square)
    of_states = stating(modes(rho) >= 2)
    assert follows(of_states, ("cite", 0, rho), known=of_states)
    assert not follows(stating(modes(X) >= 2), ("cite", 0, X), known=of_states)


def test_a_citation_needs_values_that_exist():
    cancelled = stating(equation(0 * x, 0))
    assert follows(stating(equation(0 * (1 / y), 0), y > 0), ("cite", 0, 1 / y), known=cancelled)
    assert not follows(stating(equation(0 * (1 / y), 0)), ("cite", 0, 1 / y), known=cancelled)


def test_a_citation_captures_no_variable():
    constant = stating(equation(summation(lambda j: k, 1, n), n * k), n >= 0)
    assert follows(
        stating(equation(summation(lambda i: j, 1, n), n * j), n >= 0), ("cite", 0, j, n), known=constant
    )
    captured = stating(equation(summation(lambda j: j, 1, n), n * j), n >= 0)
    assert not follows(captured, ("cite", 0, j, n), known=constant)


def test_a_function_that_is_cited_captures_no_variable_either():
    known = stating(equation(summation(lambda j: g[j], 0, n), opaque(n + 1)), n >= 0)
    shifted = function_of(lambda t: t * j, "real")
    right = stating(equation(summation(lambda i: i * j, 0, n), opaque(n + 1)), n >= 0)
    wrong = stating(equation(summation(lambda j: j * j, 0, n), opaque(n + 1)), n >= 0, j >= 0)
    assert follows(right, ("cite", 0, shifted, n), known=known)
    assert not follows(wrong, ("cite", 0, shifted, n), known=known)


@pytest.mark.parametrize(
    ("declaration", "is_worked_out"),
    [
        ({}, True),
        ({"shape": (("modes", modes(X)),)}, True),
        ({"domain": [modes(X) >= 2]}, False),
        ({"shape": (("modes", modes(X) - 1),)}, False),
        ({"shape": (("modes", apply("photons", X)),)}, False),
    ],
)
def test_a_function_forgets_its_argument_only_if_that_always_exists(declaration, is_worked_out):
    image = declared("M", "operator", parameters=(("X", "operator"),), **declaration)(X)
    constant = function_of(lambda Y: 1, "operator")
    assert (constant[image] == term(1)) == is_worked_out
    assert follows(stating(equation(constant[image], 1))) == is_worked_out


def test_a_quantity_has_no_value_outside_its_domain():
    assert follows(stating(equation(opaque(x), opaque(x)), x > 0))
    assert not follows(stating(equation(opaque(x), opaque(x)), x >= 0))
    assert not follows(stating(equation(0 * summation(lambda j: opaque(j), 0, n), 0), n >= 0))
    counted = declared("G", parameters=(("n", "integer"),))
    assert follows(stating(defined(counted(n))))
    assert not follows(stating(defined(counted(n / 2))))


def test_a_definition_unfolds_only_on_its_domain_and_has_no_value_where_its_body_has_none():
    double = declared("H", domain=[x > 0], body=2 * x)
    assert follows(stating(equation(double(y), 2 * y), y > 0), ("unfold", double(y)))
    assert not follows(stating(equation(double(y), 2 * y)), ("unfold", double(y)))
    assert not follows(stating(equation(double(y), 2 * y), y > 0))
    inverse = declared("I", domain=[x >= 0], body=1 / x)
    assert not follows(stating(equation(inverse(y), inverse(y)), y >= 0))


def test_a_closed_form_that_ignores_its_argument_still_needs_it():
    one = declared("one", body=term(1))
    assert follows(stating(equation(one(y), 1)), ("unfold", one(y)))
    for step in (("unfold", one(1 / y)), ("expand",), ALGEBRA):
        assert not follows(stating(equation(one(1 / y), 1)), step)


@pytest.mark.parametrize(
    "quantity",
    [
        declared("R", body=variable("previous") + 1, parameters=(("n", "integer"),)),  # it never ends
        declared("R", body=variable("previous") + 1, domain=[x >= 0]),
        declared("R", "integer", body=x / 2),
        declared("R", body=y),
        declared("R", body=x, bounded=("x",)),
        declared("R", shape=(("least", term(1)),)),
        declared("R", "point"),
        declared("log", body=x),
    ],
)
def test_a_declaration_that_would_say_something_is_refused(quantity):
    with pytest.raises(RejectedError):
        certificate(stating(defined(quantity(n))), [])


def test_a_law_with_an_impossible_shape_does_not_exist():
    law = declared("L", "law of real", shape=(("least", x), ("greatest", term(0))))
    for start, exists in ((-1, True), (1, False)):
        total = mean(lambda w: 1, law(start))
        assert follows(stating(total <= 2), ("pointwise", w, total)) == exists
        assert not follows(stating(equation(total, 2)), ("pointwise", w, total))


def test_a_function_has_a_value_only_where_a_hypothesis_says_so():
    assert follows(stating(g[x] <= g[x] + 1, g[x] > 0))
    assert not follows(stating(g[y] <= g[y] + 1, g[x] > 0))
    assert not follows(stating(equation(function_of(lambda t: 0, "real")[1 / x], 0)))


def test_a_mean_needs_an_integrable_body():
    assert follows(stating(defined(mean(lambda w: apply("cos", w) ** 2, P))))
    for body in (lambda w: w, lambda w: apply("exp", w), lambda w: cases(w > 0, 1 / w, 0)):
        assert not follows(stating(defined(mean(body, P))))
    first = defined(mean(lambda w: w, P))
    assert follows(stating(defined(mean(lambda w: 3 * w * apply("sin", w) + 1, P)), first))
    assert not follows(stating(defined(mean(lambda w: w * w, P)), first))
    assert not follows(stating(defined(mean(lambda w: w, Q)), first))
    assert follows(stating(defined(mean(lambda w: g[w], P)), for_every(lambda t: abs(g[t]) <= x, RealNumber)))
    assert not follows(
        stating(defined(mean(lambda w: g[w], P)), for_every(lambda t: abs(g[t]) <= abs(t), RealNumber))
    )


def test_a_mean_is_linear_but_does_not_pass_through_products_or_other_laws():
    def sine(law):
        return mean(lambda w: apply("sin", w), law)

    step = ("pointwise", w, sine(P))
    assert follows(stating(equation(mean(lambda w: x * apply("sin", w) + 1, P), x * sine(P) + 1)), step)
    assert not follows(stating(equation(mean(lambda w: apply("sin", w) ** 2, P), sine(P) * sine(P))), step)
    assert not follows(stating(equation(mean(lambda w: apply("sin", w) ** 2, P), sine(P) ** 2)), step)
    assert not follows(stating(equation(sine(Q), sine(P))), step)
    assert not follows(stating(equation(apply("sin", x), sine(P))), ("pointwise", x, sine(P)))


def test_a_sum_compares_termwise_but_may_be_empty():
    ones = summation(lambda j: 1, 1, n)
    assert follows(stating(ones > 0, n >= 1), ("pointwise", j, ones))
    assert not follows(stating(ones > 0, n >= 0), ("pointwise", j, ones))
    assert not follows(stating(equation(ones, n)), ("pointwise", j, ones))
    assert not follows(stating(equation(ones, 1), n >= 1), ("pointwise", j, ones))


def test_an_empty_maximum_is_zero():
    top = largest(lambda j: -j, 1, n)
    assert follows(stating(top <= 0), ("fix", j))
    assert follows(stating(top <= -1, n >= 1), ("fix", j))
    assert not follows(stating(top <= -1), ("fix", j))
    assert not follows(stating(equation(top, 0), n >= 1), ("fix", j))
    assert follows(stating(top >= -2, n >= 2), ("instance", top, 2))
    assert not follows(stating(top >= 0, n >= 2), ("instance", top, 0))


def test_a_quantifier_holds_only_on_its_range():
    known = for_all(lambda j: g[j] > 0, 0, n)
    for value, holds in ((n, True), (n + 1, False), (HALF, False)):
        assert (
            follows(stating(g[value] > 0, known, n >= 1), ("instance", known, value), ("assumption",))
            == holds
        )
    assert not follows(stating(for_all(lambda j: g[j] > 0, 0, n + 1), known), ("fix", j))
    assert not follows(stating(for_all(lambda j: j <= k, 0, n), k >= 0), ("fix", k))


def test_sums_change_places_only_if_their_ranges_are_apart():
    def both(top):
        first = summation(lambda j: summation(lambda k: j * k, 0, top(j)), 0, n)
        return stating(
            equation(first, summation(lambda k: summation(lambda j: j * k, 0, n), 0, top(j))), j >= 0
        )

    assert follows(both(lambda _: n + 1), ("exchange",))
    assert not follows(both(lambda j: j), ("exchange",))


def test_a_letter_stands_for_equal_terms_only():
    u = variable("u")
    assert follows(
        stating(equation(sqrt(x + x), sqrt(2 * x)), x >= 0), ("generalise", u, sqrt(x + x), u, sqrt(2 * x))
    )
    assert not follows(stating(equation(x, y)), ("generalise", u, x, u, y))
    assert not follows(stating(equation(x + 1, y)), ("generalise", y, x + 1))
    assert not follows(stating(equation(1 / x, 1 / x)), ("generalise", u, 1 / x))


def test_rewriting_does_not_reach_a_bound_variable():
    wrong = stating(equation(summation(lambda j: j, 1, 3), 0), equation(j, 0))
    assert not follows(wrong, ("rewrite", j, 0))
    assert follows(stating(equation(summation(lambda i: j, 1, 3), 0), equation(j, 0)), ("rewrite", j, 0))


def by_citing(stated, **cited):
    return certificate(stated, [("cite", 0, x), ALGEBRA, ALGEBRA], **cited)


def test_a_theory_gives_the_leaves_and_rejects_a_circle():
    leaf = read(write(Certificate(POSITIVE, assumed="grid")))
    middle, top = by_citing(POSITIVE, leaf=POSITIVE), by_citing(POSITIVE, middle=POSITIVE)
    assert Theory({"leaf": leaf, "middle": middle, "top": top}).leaves("top") == {"leaf"}
    with pytest.raises(RejectedError, match="circle: top cites middle cites leaf cites top"):
        Theory({"leaf": by_citing(POSITIVE, top=POSITIVE), "middle": middle, "top": top}).leaves("top")
    with pytest.raises(RejectedError, match="missing"):
        Theory({"middle": middle, "top": top}).leaves("top")
    weaker = replace(leaf, statement=stating(opaque(x) >= 0, x > 1))
    with pytest.raises(RejectedError, match="another statement"):
        Theory({"leaf": weaker, "middle": middle}).leaves("middle")
    redefined = replace(leaf, statement=stating(declared("F", domain=[x > 0], body=x)(x) > 0, x > 1))
    with pytest.raises(RejectedError, match="define F differently"):
        Theory({"leaf": redefined, "middle": middle}).leaves("middle")


def test_what_rests_on_others_is_not_accepted_alone():
    for text in (write(by_citing(POSITIVE, leaf=POSITIVE)), write(Certificate(POSITIVE, assumed="fact"))):
        with pytest.raises(RejectedError, match="other statements"):
            accept(text)
    content = json.loads(write(Certificate(POSITIVE, {"x": 2})))
    with pytest.raises(RejectedError, match="goals open"):
        accept(json.dumps(content))
