"""What holds for every figure: legible labels, safe markup, and no input that breaks it."""

import random
from dataclasses import replace
from itertools import islice

import pytest

from app.examples import examples
from app.lp.numbers import Q
from app.lp.problem import Constraint, Problem, Relation, Sense, Variable
from app.simplex.propose import run
from app.simplex.state import start
from app.subjects.tableau.scene import scene as scene_of
from app.views.figures import (
    TreeNode,
    Visit,
    bases_figure,
    can_draw,
    objective_figure,
    region_figure,
    tree_figure,
)
from tests.examples.lessons import NETWORKS, TABLES
from tests.problems import random_ip, random_lp
from tests.views.figures.drawing import Drawing, numbers
from tests.views.figures.scenes import graphs_of, networks_of, scenes_of, turns_of, typed, visits_of

ELEMENTS = {"svg", "title", "desc", "g", "a", "path", "rect", "circle", "text", "tspan"}
HOSTILE = '<script>"&\x00\ud800</svg>\' onload="x'


def inert(figure):
    """The drawing, once it has proved well-formed and free of script and inline style."""
    drawn = Drawing(figure)
    figure.svg.encode()
    for element in drawn.root.iter():
        assert element.tag.removeprefix("{http://www.w3.org/2000/svg}") in ELEMENTS
        assert not any(name == "style" or name.startswith("on") for name in element.attrib)
    assert drawn.root.find("{*}desc").text
    return drawn


def pictures_of(slug):
    if slug in TABLES:
        return graphs_of(slug)
    if slug in NETWORKS:
        return networks_of(slug)
    visits = visits_of([turn.state for turn in turns_of(slug)])
    figures = [bases_figure(visits), objective_figure(visits, "z")]
    if can_draw(typed(slug)):
        figures += map(region_figure, scenes_of(slug))
    return figures


@pytest.mark.parametrize("slug", examples())
def test_no_label_of_a_gallery_picture_collides_or_is_cut_off(slug):
    for drawn in map(inert, pictures_of(slug)):
        assert drawn.collisions() == []
        assert drawn.overhanging() == []


@pytest.mark.parametrize("size", [2, 3])
def test_hostile_names_stay_text(size):
    names = [f"{HOSTILE}{j}" for j in range(size)]
    terms = dict.fromkeys(names, Q(1))
    rows = (Constraint(HOSTILE, terms, Relation.LE, Q(4)),)
    problem = Problem(Sense.MAX, terms, rows, tuple(map(Variable, names)), objective_name=HOSTILE)
    visits = [Visit(0, Q(1), tuple(names), HOSTILE, current=True)]
    for figure in (
        region_figure(scene_of([start(problem)])),
        bases_figure(visits),
        objective_figure(visits, HOSTILE),
        tree_figure([TreeNode(1, 0, HOSTILE, Q(1), "branched", HOSTILE)], HOSTILE),
    ):
        assert "<script>" in inert(figure).root.find("{*}desc").text


def _wildly_scaled(problem, rng):
    def scaled(size):
        return size * Q(10) ** rng.choice([0, 0, 99, -99, 30, -8, 400, -400])

    rows = (
        replace(row, terms={x: scaled(a) for x, a in row.terms.items()}, rhs=scaled(row.rhs))
        for row in problem.constraints
    )
    return replace(problem, constraints=tuple(rows))


def test_odd_regions_and_numbers_beyond_any_float_are_drawn_on_the_page():
    problems = [*map(random_lp, range(100)), *(random_ip(seed, seed % 2) for seed in range(16))]
    for seed, problem in enumerate(filter(can_draw, problems)):
        if seed % 2:
            problem = _wildly_scaled(problem, random.Random(seed))
        turns = list(islice(run(start(problem)), 12))
        states = [turn.state for turn in turns]
        drawn = inert(region_figure(scene_of(states, turns[-1].outcome)))
        for path in drawn.root.findall(".//{*}path"):
            assert all(abs(value) < 1000 for value in numbers(path.get("d"))), seed
        assert drawn.collisions() == [], seed
        inert(objective_figure(visits_of(states), "z"))


def test_only_two_or_three_variables_and_a_legible_number_of_rows_are_drawn():
    assert [can_draw(typed(slug)) for slug in ("ranging", "polytope", "gass")] == [
        True,
        True,
        False,
    ]
    assert not can_draw(typed("max x; x <= 1"))
    assert not can_draw(typed("max x + y" + "; x + y <= 1" * 41))


def test_figures_of_nothing_say_so():
    assert inert(bases_figure([])).description == "No basis has been visited."
    assert "no value" in inert(objective_figure([], "z")).description
    assert inert(tree_figure([], "z")).description == "A tree of 0 nodes."
