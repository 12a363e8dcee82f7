"""A share of a whole, which people type as a fraction or as a percentage."""

from collections.abc import Hashable

from teu_xl.functions.arguments.kinds import Number, out_of_range
from teu_xl.model.arrays import Array, Mask


class Share(Number):
    """A bare number is a fraction up to 1, and a percentage above 1. Text with a % sign is always a percentage."""

    def read_number(self, number: float) -> Hashable:
        if 0 < number <= 100:
            return number / 100 if number > 1 else number
        return out_of_range(
            f"{self.name} is {number:g}. Give a share above 0 and up to 100%, such as 0.6 or 60."
        )

    def read_converted(self, number: float) -> Hashable:
        return number if 0 < number <= 1 else self.read_number(100 * number)

    def keeps(self, numbers: Array) -> Mask | None:
        return (numbers > 0) & (numbers <= 1)
