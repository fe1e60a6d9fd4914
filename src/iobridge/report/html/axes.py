"""Axes with round ticks."""

import math
from dataclasses import dataclass

from iobridge.report.html.numbers import number

# A span below this is rounding noise, which no axis should magnify.
_NOISE = 1e-9


@dataclass(frozen=True)
class Axis:
    low: float
    step: float
    steps: int

    @classmethod
    def over(cls, low: float, high: float, most: int = 5) -> "Axis":
        """The finest axis of at most `most` steps, each 1, 2 or 5 times a power of ten."""
        if high - low < _NOISE * max(1.0, abs(low)):
            low, high = round(low, 6), round(low, 6) + max(1.0, abs(low) / 100)
        power = 10.0 ** math.floor(math.log10((high - low) / most))
        for step in (power * factor for factor in (1, 2, 5, 10, 20)):
            first, last = math.floor(low / step + _NOISE), math.ceil(high / step - _NOISE)
            if last - first <= most:
                break
        return cls(first * step, step, last - first)

    def share(self, value: float) -> float:
        """Where a value lies, from 0 to 1."""
        return (value - self.low) / (self.step * self.steps)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        """Each tick's place, from 0 to 1, and its label."""
        decimals = max(0, -math.floor(math.log10(self.step) + _NOISE))
        return [
            (each / self.steps, number(self.low + each * self.step, decimals))
            for each in range(self.steps + 1)
        ]
