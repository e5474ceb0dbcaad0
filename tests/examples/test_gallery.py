"""The gallery as a whole. The answers are those on which an exact solver and HiGHS agree."""

from importlib.resources import files

import pytest

from app.examples import examples, topics
from app.formats import read_problem
from app.lp.numbers import Q
from app.simplex.state import start
from tests.engine import finish
from tests.examples.lessons import NETWORKS, TABLES, Run, problem_of
from tests.problems import highs_answer

ANSWERS = {
    "two-products": "55",
    "three-pivots": "5",
    "polytope": "32",
    "bases": "0",
    "unbounded": "unbounded",
    "many-optima": "10",
    "degenerate": "2",
    "gass": "-1/20",
    "chvatal": "1",
    "kuhn": "-2",
    "klee-minty-3": "10000",
    "two-phase": "9/2",
    "big-m": "9",
    "auxiliary": "13",
    "shortest-path-all-nodes": "3",
    "multipliers": "5/2",
    "best-bound": "19/2",
    "both-infeasible": "infeasible",
    "ranging": "36",
    "dual": "24",
    "campaign": "3100/111",
    "revised": "21/2",
    "bounded": "18",
    "shortest-path": "3",
    "elimination": "90/19",
    "unimodular": "30",
    "triangle-matching": "1",
    "rank-two": "2",
    "cut-proof": "5",
    "fractional-data": "53",
    "no-integer-point": "infeasible",
    "branch-and-bound": "40",
    "knapsack": "217",
    "negative-integer": "-2",
    "disjoint-paths": "3",
    "antichain": "3",
}
AS_OPENED = {"gass": "cycling", "chvatal": "cycling", "kuhn": "cycling", "elimination": "feasible"}


def answer(verdict):
    return str(verdict.objective) if verdict.status == "optimal" else verdict.status


def test_public_addresses_stay_and_every_file_has_one():
    *programs, disjoint_paths, antichain = ANSWERS
    assert list(examples()) == [*programs, *TABLES, *NETWORKS, disjoint_paths, antichain]
    stored = {each.name for each in (files("app.examples") / "problems").iterdir()}
    assert stored == {f"{slug}.toml" for slug in (*ANSWERS, *TABLES, *NETWORKS)}


def test_topics_hold_each_example_once():
    grouped = [(topic, each.slug) for topic, group in topics().items() for each in group]
    assert grouped == [(each.topic, slug) for slug, each in examples().items()]


@pytest.mark.parametrize("slug", ANSWERS)
def test_example_reads_cleanly_and_ends_with_its_known_answer(slug):
    reading = read_problem(examples()[slug].text)
    assert not reading.warnings
    assert answer(finish(start(reading.problem))[1]) == ANSWERS[slug]
    assert answer(Run(slug).verdict) == AS_OPENED.get(slug, ANSWERS[slug])


@pytest.mark.parametrize("slug", ["big-m", "auxiliary", "dual", "revised", "bounded", "unimodular"])
def test_highs_confirms_the_answers_of_the_method_lessons(slug):
    assert highs_answer(problem_of(slug)) == ("optimal", pytest.approx(float(Q(ANSWERS[slug]))))


def test_cards_are_one_line_and_lessons_short():
    for each in examples().values():
        assert len(each.summary) <= 80
        assert 1 <= len(each.paragraphs) <= 2
        assert not any("\n" in paragraph for paragraph in each.paragraphs)
