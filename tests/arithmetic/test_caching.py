from flint import arb, ctx

from exactgbs.arithmetic.caching import cache_by_precision


def test_a_result_is_reused_only_at_its_own_precision():
    @cache_by_precision
    def root(n):
        return arb(n).sqrt()

    with ctx.workprec(30):
        coarse = root(2)
        assert root(2) is coarse
        assert root(3) > coarse
    with ctx.workprec(300):
        assert root(2).rad() < 1e-80
