"""Which generated problem is one student's own."""

from collections.abc import Iterator
from dataclasses import asdict
from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache, cached

from app.classroom.plan import Plan, Recipe
from app.lp.limits import Limits
from app.sessions.origin import Origin
from app.stepping.stored import dumps

# These numbers decide which problem each variant is, so they never change.
MOST_VARIANTS = 1_000_000
_MOST_DRAWS, _MOST_EVEN_DRAWS, _TRIALS = 12, 40, 20


class _Work(NamedTuple):
    steps: int
    fractions: int


def _work(origin: Origin, plan: Plan, limits: Limits) -> _Work:
    solution = plan.marking.solution(plan.working_state(origin), plan.options, limits)
    return _Work(len(solution), plan.marking.load(solution))


def _draws(recipe: Recipe, number: int, count: int) -> Iterator[Origin]:
    return (Origin(recipe.made(number + draw * MOST_VARIANTS).given) for draw in range(count))


def _miss(found: _Work, wanted: _Work, recipe: Recipe) -> tuple[int, int]:
    """Loads count as equal within a tenth, or within two fractions."""
    spare = max(2, wanted.fractions // 10)
    gap = max(0, abs(found.fractions - wanted.fractions) - spare) if recipe.even_load else 0
    return abs(found.steps - wanted.steps), gap


@cached(
    LRUCache(256),
    key=lambda plan, *_: dumps([asdict(plan.recipe), plan.chosen, plan.origin.document]),
    lock=Lock(),
)
def _wanted_work(plan: Plan, recipe: Recipe, limits: Limits) -> _Work:
    """The sample's. If few problems have as many fractions, the commonest number is taken."""
    sample = _work(plan.origin, plan, limits)
    if not recipe.even_load:
        return sample
    trials = [_work(each, plan, limits) for each in _draws(recipe, MOST_VARIANTS, _TRIALS)]

    def matches(wanted: _Work) -> int:
        return sum(not any(_miss(each, wanted, recipe)) for each in trials)

    alike = sorted(
        (each for each in trials if each.steps == sample.steps),
        key=lambda x: abs(x.fractions - sample.fractions),
    )
    best = max(alike or trials, key=matches)
    return sample if 4 * matches(sample) >= _TRIALS or matches(sample) >= matches(best) else best


def variant(plan: Plan, recipe: Recipe, number: int, limits: Limits) -> Origin:
    """A student's own problem, which takes as much work as the others if one can be found.

    The generator fixes the length under its own rule only, so several problems are tried.
    """
    wanted, misses = _wanted_work(plan, recipe, limits), []
    for origin in _draws(recipe, number, _MOST_EVEN_DRAWS if recipe.even_load else _MOST_DRAWS):
        if not any(miss := _miss(_work(origin, plan, limits), wanted, recipe)):
            return origin
        misses.append((miss, origin))
    return min(misses, key=lambda each: each[0])[1]
