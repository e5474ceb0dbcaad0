"""Layouts: the same each time, and with room for every label."""

from itertools import combinations

import pytest
from defusedxml.ElementTree import fromstring

from app.examples import examples
from app.stepping.display import Reveal
from app.stepping.options import Options
from app.subjects import SUBJECTS
from app.views.figures.network.placement import placement
from tests.examples.lessons import NETWORKS
from tests.subjects.networks.random_networks import random_network
from tests.subjects.playing import first, run


def figure_of(state, options, outcome=None):
    return SUBJECTS.of(state).show(state, options, Reveal(outcome)).board().blocks[0]


def boxes(svg):
    """Of the nodes, their notes, and the labels on arcs."""
    _, *found = fromstring(svg).findall(".//{*}rect")
    return [[float(each.get(key)) for key in ("x", "y", "width", "height")] for each in found]


def assert_apart(figure, context):
    for svg in (figure.svg, figure.for_phone):
        for (x, y, w, h), (a, b, c, d) in combinations(boxes(svg), 2):
            assert min(x + w, a + c) - max(x, a) < 0.1 or min(y + h, b + d) - max(y, b) < 0.1, (
                context
            )


@pytest.mark.parametrize("slug", NETWORKS)
def test_no_label_of_an_example_is_on_another_at_any_step(slug):
    example = examples()[slug]
    for turn in run(example.text, **example.options):
        for residual in "01":
            options = Options({**example.options, "residual": residual})
            assert_apart(figure_of(turn.state, options, turn.outcome), turn.state.depth)


def test_no_label_of_a_random_network_is_on_another():
    for seed in range(60):
        *_, last = run(random_network(seed)[1])
        assert_apart(figure_of(last.state, Options()), seed)


def test_a_layout_is_the_same_each_time_and_runs_from_the_source_to_the_sink():
    arcs = tuple((x.tail, x.head) for x in first(examples()["maxflow-six-nodes"].text).network.arcs)
    places = placement(6, arcs, (0,), (5,), True)
    assert placement.__wrapped__(6, arcs, (0,), (5,), True) == places
    assert (places[0], places[5]) == ((0, 500), (1000, 500))


def test_a_two_way_road_is_one_line_and_a_long_number_is_never_cut():
    state = first("shortest path from a to c; a -- b 3; b -> c 123456789012345678")
    figure = figure_of(state, Options())
    assert len(boxes(figure.svg)) == 3 + 3 + 2 and figure.svg.count("fig-head") == 1
    assert "1234" not in figure.svg and ">…<" in figure.svg
