"""Remembering results that are made of balls."""

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from flint import ctx

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def cache_by_precision(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Like functools.cache, but a call at a higher precision is not answered with the wider balls."""

    @functools.cache
    def at(precision: int, *args: Any, **options: Any) -> Result:
        return function(*args, **options)

    @functools.wraps(function)
    def cached(*args: Any, **options: Any) -> Result:
        return at(ctx.prec, *args, **options)

    return cached
