"""What helps a student to follow: terms, the guided lesson, and what a pivot changed."""

import re

import pytest

from app.subjects.tableau.terms import TERMS
from tests.web.pages import begin, words, words_in

OFF_THE_PATH = "The lesson does not come this way"


def part(page, start, end):
    return words_in(page.text.partition(start)[2].partition(">")[2].partition(end)[0])


def steps(client, address):
    """Each page, from this one to the verdict."""
    page = client.get(address)
    yield page
    while 'class="why verdict' not in page.text:
        page = client.post(page.url, data={"kind": "next"})
        yield page


def test_a_term_in_a_sentence_opens_its_definition_with_these_numbers(client):
    page = client.get(f"{begin(client)}/0")
    address = re.search(r'id="term-reduced-cost" href="([^"]+)"', page.text)[1]
    said = part(client.get(address), 'id="definition"', "</p>")
    assert "each unit of x₂ raises z by 5" in said


def test_a_degenerate_basis_is_defined_by_its_own_zeros(client):
    said = part(client.get("/examples/gass?term=degenerate"), 'id="definition"', "</p>")
    assert "here x₅ = 0 and x₆ = 0." in said


def test_a_definition_does_not_give_a_hidden_pivot_away(client):
    session = begin(client)
    assert "x₄ lets x₂ move by 6" in words(client.get(f"{session}/0?term=ratio"))
    assert "x₄ lets" not in words(client.get(f"{session}/0?term=ratio&hide=1"))


@pytest.mark.parametrize("slug", ["gass", "dual", "knapsack"])
def test_every_term_is_one_sentence_at_every_step(client, slug):
    for page in steps(client, f"/s/example-{slug}/0?panel=words"):
        items = re.findall(r"<li>(.*?)</li>", page.text.partition('id="panel"')[2], re.S)
        meanings = [words_in(each) for each in items]
        assert len(TERMS) - 2 <= len(meanings) <= len(TERMS)
        assert all(each.endswith(".") and ". " not in each for each in meanings)


@pytest.mark.parametrize(("rule", "pivots"), [("dantzig", 6), ("bland", 6), ("lexicographic", 5)])
def test_the_gass_lesson_has_new_words_for_every_step_of_each_rule(client, rule, pivots):
    pages = steps(client, f"/s/example-gass/0?rule={rule}")
    told = [part(page, 'class="guide"', "</aside>") for page in pages]
    assert len(set(told)) == len(told) == pivots + 1
    assert all(each.startswith("Lesson.") and OFF_THE_PATH not in each for each in told)


@pytest.mark.parametrize("rule", ["bland", "lexicographic"])
def test_the_gass_lesson_goes_on_from_the_cycle_to_the_optimum(client, rule):
    cycled = client.post("/s/example-gass/0", data={"kind": "run"}).url.path
    pages = list(steps(client, f"{cycled}?rule={rule}"))
    assert not any(OFF_THE_PATH in page.text for page in pages)
    assert "z = −1/20" in words(pages[-1])


def test_the_lesson_is_silent_about_a_basis_that_it_does_not_know(client):
    assert OFF_THE_PATH in words(client.post("/s/example-gass/0", data={"pivot": "3:x3"}))


@pytest.mark.parametrize(
    ("rule", "step", "rival"), [("bland", 4, "x₅ here."), ("lexicographic", 2, "x₁ here,")]
)
def test_a_rule_against_cycling_says_where_it_first_leaves_dantzigs(client, rule, step, rival):
    told = [part(p, 'class="why', "</p>") for p in steps(client, f"/s/example-gass/0?rule={rule}")]
    assert ["would take" in each for each in told].index(True) == step
    assert f"Dantzig's rule would take {rival}" in told[step]


def test_a_row_that_a_pivot_leaves_alone_has_no_changed_entry(client):
    """Wyndor's first row has 0 under x2."""
    page = client.post(f"{begin(client)}/0", data={"kind": "next"})
    rows = re.findall(r"<tr\b.*?</tr>", page.text.partition('id="moves"')[2], re.S)[:5]
    changed = {words_in(row).split()[0]: row.count("changed") for row in rows[1:]}
    assert changed == {"−z": 3, "x3": 0, "x2": 4, "x5": 3}


def test_the_step_before_can_stand_above(client):
    page = client.post(f"{begin(client)}/0?previous=1", data={"kind": "next"})
    assert "x4 12 0 2 (pivot) 0 1 0" in part(page, 'class="previous"', "</table>")


def test_the_gallery_is_searched_by_any_word_of_an_example(client):
    def found(asked):
        page = client.get("/examples", params={"q": asked})
        return set(re.findall(r'href="/examples/([\w-]+)"', page.text))

    assert "gass" in found("CYCLING gass")
    assert "knapsack" in found("") - found("cycling")
    assert found("<b>nothing like it") == set()


def test_the_home_page_offers_a_few_examples_and_the_gallery(client):
    page = client.get("/").text
    assert 3 <= len(set(re.findall(r'href="/examples/([\w-]+)"', page))) <= 8
    assert 'href="/examples"' in page
