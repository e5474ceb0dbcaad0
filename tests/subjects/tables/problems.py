"""Tables for tests."""

import random

POWER = "transportation; 8 6 10 9 | 35; 9 12 13 7 | 50; 14 9 16 5 | 40; 45 20 30 30"
COURSE = "transportation; 2 1 3 4 | 4; 1 2 2 3 | 5; 5 1 4 2 | 3; 2 3 3 4"
FIVE = "assignment; 7 2 1 9 4; 9 6 9 5 5; 3 8 3 1 8; 7 9 4 2 2; 8 4 7 4 8"
FOUR = "assignment; 3 5 9 12; 4 8 13 14; 2 9 11 15; 7 6 8 7"
NORTH_WEST = "1:1 2:1 2:2 2:3 3:3 3:4"


def random_table(seed):
    """Rich in ties, zeros, fractions, forbidden cells and unequal totals."""
    rng = random.Random(seed)
    height, width, is_square = rng.randint(1, 5), rng.randint(1, 5), rng.random() < 0.4
    sizes = rng.choice([["0", "1"], ["0", "1", "2", "3"], ["-2", "0", "1/2", "3", "7", "11", "12"]])
    forbids = rng.choice([0, 0, 0.15, 0.45])
    rows = [
        ["-" if rng.random() < forbids else rng.choice(sizes) for _ in range(width)]
        for _ in range(height)
    ]
    heading = rng.choice(["", "max "]) + ("assignment" if is_square else "transportation")
    if not is_square:
        supply = [rng.choice([0, 1, 2, 2, 4, 6]) for _ in rows]
        demand = [rng.choice([0, 1, 2, 2, 4, 6]) for _ in range(width)]
        if rng.random() < 0.5:
            (demand if sum(supply) > sum(demand) else supply)[-1] += abs(sum(supply) - sum(demand))
        rows = [[*row, "|", f"{x}/2"] for row, x in zip(rows, supply, strict=True)]
        rows.append([f"{x}/2" for x in demand])
    return "; ".join([heading, *map(" ".join, rows)])
