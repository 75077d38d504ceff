# SPDX-License-Identifier: GPL-3.0-or-later
"""The random choices of one case."""

import math
import random


# The cases of lower seeds stand for faults that they have caught, so later kinds of case leave them as they are
FIRST_SEED_WITH_EXTRAS = 100000


class Draws:
    """Each choice depends on the seed and on its own name alone, so a new one leaves the others as they were."""

    def __init__(self, seed, **given):
        """A choice that is `given` is not drawn. Its name has underscores for spaces."""
        self.seed = seed
        self.made = {name.replace("_", " "): value for name, value in given.items()}

    def _draw(self, name, make):
        if name not in self.made:
            self.made[name] = make(random.Random(f"{self.seed} {name}"))
        return self.made[name]

    def pick(self, name, *options):
        """An option that is listed twice is twice as likely."""
        return self._draw(name, lambda source: source.choice(options))

    def chance(self, name, probability):
        return self._draw(name, lambda source: source.random() < probability)

    def extra(self, name, probability):
        return self.seed >= FIRST_SEED_WITH_EXTRAS and self.chance(name, probability)

    def between(self, name, low, high):
        return self._draw(name, lambda source: round(source.uniform(low, high), 3))

    def magnitude(self, name, low, high):
        """Evenly spread in the logarithm."""
        return self._draw(name, lambda source: float(f"{low * math.exp(source.random() * math.log(high / low)):.3g}"))

    def __str__(self):
        made = ", ".join(f"{name}: {value}" for name, value in self.made.items() if value is not False)
        return f"seed {self.seed} ({made})"
