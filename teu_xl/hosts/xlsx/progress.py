"""Telling a caller how far a long job has got."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeAlias, TypeVar

Progress: TypeAlias = Callable[[str, int, int], None]
"""A function that is told what is being done, how many steps of it are done, and how many there are."""

_Item = TypeVar("_Item")


def silent(work: str, done: int, total: int) -> None:
    pass


def tracked(items: Collection[_Item], work: str, progress: Progress) -> Iterator[_Item]:
    for done, item in enumerate(items):
        if done % 500 == 0:
            progress(work, done, len(items))
        yield item
