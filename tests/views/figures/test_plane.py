"""Two variables. Every coordinate is read back from the SVG, against the figure's own axes."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from app.lp.numbers import Q
from app.views.figures import Scene, region_figure
from tests.views.figures.drawing import Plot, pixels, written
from tests.views.figures.scenes import scenes_of, typed


def plot(source, step=-1):
    return Plot(region_figure(scenes_of(source)[step]))


def on_line(points, a, b, c):
    return all(abs(a * x + b * y - c) <= (abs(a) + abs(b)) / 35 for x, y in points)


def test_the_region_its_labels_and_the_path():
    drawn = plot("two-products")
    best = F(33, 10), F(4, 5)
    assert drawn.lines("region") == [[(0, 0), (0, 3), best, (F(7, 2), 0)]]
    assert [set(line) for line in drawn.lines("path")] == [{(0, 0), (3.5, 0)}, {(3.5, 0), best}]
    assert drawn.marks("current") == [best]
    assert {"4x₁ + x₂ ≤ 14", "(2/3)x₁ + x₂ ≤ 3", "x₁ + x₂ ≤ 11/2"} <= set(drawn.words())
    assert "(0, 0) → (7/2, 0) → (33/10, 4/5)" in drawn.description


def test_the_level_line_goes_through_the_current_point_and_the_arrow_improves():
    for source, costs, value, sign in (("two-products", (14, 11), 55, 1), ("dual", (3, 4), 24, -1)):
        drawn = plot(source)
        [level], [(foot, tip)] = drawn.lines("level"), drawn.lines("gain")
        assert on_line([*level, foot], *costs, value)
        assert sign * (costs[0] * tip[0] + costs[1] * tip[1] - value) > 0


def test_the_level_line_is_broken_where_a_label_stands():
    [level] = plot("bounded").lines("level")
    assert len(level) > 2
    assert on_line(level, 3, 2, 18)


def test_the_frame_stays_put_from_step_to_step():
    for source in ("ranging", "dual", "cut-proof"):
        assert len({str(Plot(region_figure(scene)).ticks) for scene in scenes_of(source)}) == 1


def test_an_infeasible_point_is_drawn_and_marked_by_more_than_colour():
    drawn = plot("dual", 3)
    assert drawn.marks("cross") == [(2, 4)]
    assert "(2, 4), z = 22, infeasible" in drawn.words()


def test_an_unbounded_region_is_left_open_and_shows_the_ray():
    drawn = plot("unbounded")
    assert len(drawn.lines("edge")) == 4
    [ray] = drawn.lines("ray")
    assert ray[0] == (1, 0) < ray[1]
    assert on_line(ray, 1, -1, 1)
    assert "unbounded, with 3 vertices" in drawn.description


def test_a_segment_a_point_and_nothing():
    segment = plot("max x1 + x2; x1 + x2 = 4; x1 <= 3")
    assert {frozenset(line) for line in segment.lines("edge")} == {frozenset({(0, 4), (3, 1)})}
    assert "the segment from (0, 4) to (3, 1)" in segment.description
    point = plot("max x1 + x2; x1 + x2 <= 2; x1 >= 1; x2 >= 1")
    assert (point.marks("region"), point.lines("edge")) == ([(1, 1)], [])
    nothing = plot("both-infeasible")
    assert (nothing.parts("region"), len(nothing.parts("allowed"))) == ([], 2)
    assert "The region is empty" in nothing.description


def test_a_degenerate_vertex_says_how_many_bases_share_it():
    drawn = plot("degenerate")
    assert drawn.marks("shared") == [(0, 0)]
    assert "3 bases" in drawn.words()


def test_neighbours_carry_their_pivot_and_a_bad_pivot_has_only_a_preview():
    drawn = plot("ranging", 0)
    rings = {e.get("data-pivot"): drawn.point(drawn.placed(e)) for e in drawn.parts("neighbour")}
    assert rings == {"1:x1": (4, 0), "2:x2": (0, 6)}
    [bad] = drawn.having("pivot", "3:x1")
    assert not drawn.shows(bad)
    assert drawn.points(bad[0]) == [(0, 0), (6, 0)]
    assert written(bad) == "Leads to (6, 0), infeasible"


def test_a_slack_has_a_hint_that_lies_along_its_constraint():
    drawn = plot("ranging", 0)
    [hint] = drawn.having("wall", "x5")
    assert on_line(drawn.points(hint[0]), 3, 2, 18)
    assert written(hint) == "x₅ = 0 on 3x₁ + 2x₂ = 18"


def test_nothing_tells_of_the_optimum_until_the_scene_does():
    last = scenes_of("ranging")[-1]
    assert "optimal" in region_figure(last).svg
    assert "optim" not in region_figure(replace(last, optimal=False)).svg
    assert "z = 36" not in Plot(region_figure(Scene(typed("ranging"), (Q(0), Q(0))))).words()


def test_lattice_hull_cuts_and_what_they_remove():
    drawn = plot("rank-two")
    square = {(1, 1), (1, 2), (2, 1), (2, 2)}
    [dots] = drawn.parts("integer")
    assert set(drawn.points(dots)) == set(drawn.lines("hull")[0]) == square
    newer, older = drawn.lines("cut")
    assert on_line(older, -1, 1, 1)
    assert on_line(newer, 0, 1, 2)
    slid = F(33, 20), F(53, 20)  # (5/3, 8/3), to the nearest twentieth
    removed = [set(part) for part in drawn.lines("cut-off")]
    assert removed == [{(1, 2), (1.5, 3), slid}, {(1, 2), (2, 2), slid}]


def test_a_branch_leaves_its_own_side():
    drawn = plot("branch-and-bound", 8)
    [line], [region], [other] = map(drawn.lines, ("branch", "region", "branched-off"))
    assert on_line(line, 1, 0, 3)
    assert set(region) == {(3, 0), (3, 3), (6, 0)}
    assert set(other) == {(0, 0), (0, 5), (2.25, 3.75), (3, 3), (3, 0)}


def test_a_point_far_outside_widens_the_frame():
    far = Q(40), Q(-30)
    drawn = Plot(region_figure(Scene(typed("ranging"), far, (far,))))
    [(x, y)] = drawn.marks("cross")
    assert max(abs(x - 40), abs(y + 30)) < 0.2
    assert not drawn.overhanging()


@pytest.mark.parametrize("slug", ["auxiliary", "branch-and-bound", "two-products"])
def test_no_label_stands_on_the_objectives_arrow_at_the_optimum(slug):
    drawn = plot(slug)
    (x0, y0), (x1, y1) = pixels(drawn.parts("gain")[0])
    for k in range(11):
        assert drawn.words_at((x0 + (x1 - x0) * k / 10, y0 + (y1 - y0) * k / 10)) == []
