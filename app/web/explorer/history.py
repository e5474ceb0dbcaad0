"""A session's tree as lines of steps, thinned out where it is long."""

from typing import NamedTuple

from app.web.explorer.place import Place

MOST_LINES, WHOLE_LINE, NEARBY = 12, 24, 5


class Chip(NamedTuple):
    number: int
    shown: int
    href: str
    label: str
    name: str
    on_path: bool
    after_gap: bool


class Line(NamedTuple):
    """A line follows first children from step `fork`, as pages count. `ending` is its fate."""

    fork: int | None
    chips: list[Chip]
    ending: str


def _chains(place: Place) -> list[list[int]]:
    children, waiting = place.session.tree.children, [0]
    chains = []
    while waiting:
        chain = [waiting.pop()]
        while following := children[chain[-1]]:
            waiting += reversed(following[1:])
            chain.append(following[0])
        chains.append(chain)
    return sorted(chains)


def _ending(place: Place, last: int) -> str:
    step = place.session.tree[last]
    if step.status not in ("", "cycling") or (same := place.session.tree.same_as(last)) is None:
        return step.status
    count = place.session.tree.count(same)
    return f"same basis as step {count}" if step.status else f"back at step {count}"


def lines(place: Place) -> list[Line]:
    """Past MOST_LINES, those of the present path, of its next steps and the newest are kept."""
    tree, names, on_path = place.session.tree, place.session.names, set(place.path)
    chains = _chains(place)
    near = on_path.union(tree.children[place.number])
    newest = {chain[0] for chain in chains[-MOST_LINES:]}
    found = []
    for chain in [each for each in chains if each[0] in near | newest][-4 * MOST_LINES :]:
        reach = sum(number in on_path for number in chain) - 1
        places = [
            i
            for i, number in enumerate(chain)
            if len(chain) <= WHOLE_LINE
            or min(i, len(chain) - 1 - i) < 2
            or abs(i - reach) <= NEARBY
            or number in names
        ]
        chips = [
            Chip(
                n,
                tree.count(n),
                place.href(n),
                tree[n].label,
                names.get(n, ""),
                n in on_path,
                i - before > 1,
            )
            for before, i, n in zip([-1, *places], places, (chain[i] for i in places), strict=False)
        ]
        fork = tree.count(chain[0]) - 1 if chain[0] else None
        found.append(Line(fork, chips, _ending(place, chain[-1])))
    return found
