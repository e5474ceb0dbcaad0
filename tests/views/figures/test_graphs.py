"""The figures for any size: the bases visited, the objective, and the search tree."""

from dataclasses import replace
from itertools import combinations, pairwise
from math import dist

import pytest

from app.lp.numbers import Q
from app.simplex.rules import RuleName
from app.views.figures import TreeNode, Visit, bases_figure, objective_figure, tree_figure
from tests.examples.lessons import Run
from tests.views.figures.drawing import Drawing, pixels, written
from tests.views.figures.scenes import nodes_of, visits_of


def links(drawn):
    return {link.get("href"): link for link in drawn.root.findall(".//{*}a")}


def arrows(drawn, role):
    """Each arrow as the steps of the nodes nearest to its ends."""
    at = {int(href.split("/")[-1]): drawn.placed(link) for href, link in links(drawn).items()}

    def nearest(pixel):
        return min(at, key=lambda step: dist(at[step], pixel))

    return {(nearest(pixels(path)[0]), nearest(pixels(path)[-1])) for path in drawn.parts(role)}


def long_walk(length, current):
    return [
        Visit(i, Q(i % 97), (f"x{i}",), f"/{i}", i == current, i - 1 if i else None)
        for i in range(length)
    ]


def test_the_gass_cycle_is_a_ring_of_six():
    drawn = Drawing(bases_figure(visits_of(Run("gass").states)))
    assert arrows(drawn, "cycle") == {(6, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6)}
    assert written(links(drawn)["/s/id/6"]) == "0, 6x₅ x₆ x₇"
    assert "cycle" in drawn.words()
    assert not drawn.collisions()


def test_blands_rule_leaves_the_ring():
    cycle = Run("gass").states
    states = cycle + Run("gass", cycle[-1], rule=RuleName.BLAND).states[1:]
    drawn = Drawing(bases_figure(visits_of(states)))
    assert len(arrows(drawn, "cycle")) == 6
    assert arrows(drawn, "move") == {(4, 11), (11, 12)}
    assert "Pivots leave the cycle from step 4 to step 11" in drawn.description


def test_a_basis_that_returns_after_the_objective_has_moved_is_no_cycle():
    stops = [("a", 0), ("b", 1), ("c", 2), ("a", 0)]
    round_trip = [
        Visit(i, Q(z), (name,), f"/{i}", parent=i - 1) for i, (name, z) in enumerate(stops)
    ]
    for visits in (round_trip, visits_of(Run("knapsack").states)):
        drawn = Drawing(bases_figure(visits))
        assert not drawn.parts("cycle")
        assert "cycle" not in drawn.description


def test_a_long_session_shows_the_bases_around_the_current_one():
    drawn = Drawing(bases_figure(long_walk(10_000, 5000)))
    assert "/5000" in links(drawn)
    assert "The nearest 32 of 10,000 bases" in drawn.words()
    assert not drawn.collisions()


def test_the_chart_has_even_steps_and_heights_in_proportion_to_the_objective():
    drawn = Drawing(objective_figure(visits_of(Run("klee-minty-3").states), "z"))
    [curve] = drawn.parts("curve")
    across, down = zip(*pixels(curve), strict=True)
    heights = [10000 * (down[0] - y) / (down[0] - down[-1]) for y in down]
    assert heights == pytest.approx([0, 100, 900, 1000, 9000, 9100, 9900, 10000], abs=10)
    assert down[-1] < down[0]
    gaps = [b - a for a, b in pairwise(across)]
    assert max(gaps) - min(gaps) < 0.2
    assert list(links(drawn)) == [f"/s/id/{step}" for step in range(8)]


def test_the_chart_follows_the_path_and_breaks_where_a_step_has_no_value():
    visits = long_walk(5, 3)
    visits[2], visits[4] = replace(visits[2], objective=None), replace(visits[4], on_path=False)
    drawn = Drawing(objective_figure(visits, "z"))
    assert drawn.parts("curve")[0].get("d").count("M") == 2
    assert drawn.description == "z is 0 at step 0, 1 at step 1 and 3 at step 3."


def test_a_long_chart_is_thinned_and_keeps_its_extremes():
    visits = long_walk(10_000, 0)
    visits[7777] = replace(visits[7777], objective=Q(1000))
    points = pixels(Drawing(objective_figure(visits, "z")).parts("curve")[0])
    assert len(points) < 500
    assert sum(y < 100 for _, y in points) == 1


def test_the_tree_shows_each_nodes_number_bound_and_fate_below_its_parent():
    nodes = nodes_of(Run("branch-and-bound").last)
    drawn = Drawing(tree_figure(nodes, "z"))
    box = {node.number: drawn.having("node", node.number)[0] for node in nodes}
    assert written(box[0]) == "z = 165/4(9/4, 15/4)branched"
    assert written(box[6]) == "infeasibleby c26"
    assert written(box[8]) == "z = 40(0, 5)★ incumbent8"
    assert [number for number in box if box[number].get("aria-current")] == [8]
    at = {number: drawn.placed(each) for number, each in box.items()}
    for down, up in zip(nodes[1::2], nodes[2::2], strict=True):
        (x0, y0), (x1, y1), (x, y) = at[down.number], at[up.number], at[down.parent]
        assert x0 < x < x1
        assert y < y0 == y1


def test_an_unsolved_node_claims_only_a_bound_and_is_no_link():
    drawn = Drawing(tree_figure(nodes_of(Run("branch-and-bound").states[3]), "z"))
    [node] = drawn.having("node", 2)
    assert (written(node), node.get("href")) == ("bound 165/4open2", None)


def test_no_two_nodes_of_a_tree_overlap_however_large():
    full = [
        TreeNode(n, (n - 1) // 2 if n else None, "x₁ ≤ 1", Q(n, 7), "branched", "/", n == 300)
        for n in range(1023)
    ]
    for nodes, shown in ((nodes_of(Run("knapsack").last), 13), (full, 60)):
        drawn = Drawing(tree_figure(nodes, "z"))
        boxes = [(drawn.placed(each), float(each.get("width"))) for each in drawn.parts("node")]
        assert len(boxes) == shown
        for ((x0, y0), wide), ((x1, y1), _) in combinations(boxes, 2):
            assert y0 != y1 or abs(x1 - x0) > wide
        assert not drawn.collisions()
        assert not drawn.overhanging()


def test_a_basis_known_only_by_its_digest_shows_its_objective_and_never_the_digest():
    bases = [("x1", "x2"), ("df730f1a" * 3,), ("0b348c77" * 3,)]
    visits = [Visit(i, Q(i, 2), basis, f"/{i}", parent=i - 1) for i, basis in enumerate(bases)]
    figure = bases_figure(visits)
    assert written(links(Drawing(figure))["/1"]) == "11/2"
    assert "df730" not in figure.svg


def test_the_path_goes_on_across_a_step_with_no_basis():
    visits = [visit for visit in long_walk(4, 3) if visit.step != 1]
    assert arrows(Drawing(bases_figure(visits)), "move") == {(0, 2), (2, 3)}
