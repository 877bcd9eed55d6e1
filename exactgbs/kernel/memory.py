"""Remembering the results of pure functions. The steps of a proof share most of their terms and arithmetic.

Forgetting a result costs only time: equal things need not be one object, and no verdict depends on it.
"""

from collections.abc import Callable, Hashable
from typing import TypeVar, TypeVarTuple

Returned = TypeVar("Returned")
Given = TypeVarTuple("Given")

CAPACITY = 30_000


class Memory(dict[Hashable, Returned]):
    def keep(self, key: Hashable, result: Returned) -> Returned:
        if len(self) > CAPACITY:
            self.clear()
        self[key] = result
        return result


def remembered(function: Callable[[*Given], Returned]) -> Callable[[*Given], Returned]:
    """For the very same arguments, none of which is ever changed in place.

    They are kept with the result, or other objects could take their ids.
    """
    known: Memory[tuple[Returned, object]] = Memory()

    def recall(*arguments: *Given) -> Returned:
        key = id(*arguments) if len(arguments) == 1 else tuple(map(id, arguments))
        return (known.get(key) or known.keep(key, (function(*arguments), arguments)))[0]

    return recall
