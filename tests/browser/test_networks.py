"""Networks in Chromium, by tapping the drawing."""

from itertools import pairwise
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.browser.stepping import advance, at_step, is_in_sight, to_the_end
from tests.examples.lessons import NETWORKS

# The pairs of labels that overlap, and the size of the smallest on the screen.
MEASURED = """(drawing) => {
  const texts = [...drawing.querySelectorAll("text")];
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0
    && Math.abs(a.top + a.bottom - b.top - b.bottom) / 2 < 0.3 * (a.height + b.height);
  const pairs = texts.flatMap((one, i) => texts.filter((_, j) => j < i && meet(boxes[i], boxes[j]))
    .map((other) => [one.textContent, other.textContent]));
  const least = Math.min(...texts.map((text) => text.getAttribute("font-size")));
  return [pairs, least * drawing.getScreenCTM().a];
}"""


def shape(page, key):
    return page.locator(f'.fig:visible [data-pick="{key}"]:has(rect)')


def tap(page, *moves):
    """Each move is its taps, with spaces between them."""
    for move in moves:
        *picks, last = move.split()
        for key in picks:
            said = page.locator(".why").inner_text()
            shape(page, key).click()
            expect(page.locator(".why")).not_to_have_text(said)
        advance(page, shape(page, last))


def test_a_max_flow_is_solved_by_tapping_on_a_phone(new_page, serious_findings):
    page = new_page(phone=True)
    page.goto("/examples/maxflow-six-nodes?hide=1")
    tap(page, "a1 a4 a5 a6 a9", "n3 a5 n6")
    expect(page.locator(".happened")).to_contain_text("4 went along s→v₂←v₃→t")
    page.goto(f"{page.url}&residual=1")
    assert shape(page, "b1").count() == 1 and not shape(page, "a9").count()
    tap(page, "a1 a4 a8", "a2 a6 a7 a8")
    expect(page.locator(".verdict")).to_contain_text("12 + 7 + 4 = 23")
    assert serious_findings(page) == []


def test_a_min_cost_flow_is_solved_by_tapping(page, serious_findings):
    page.goto("/examples/mincost-five-nodes?hide=1")
    advance(page, page.get_by_role("button", name="Add an artificial root"))
    tap(page, "a6")
    shape(page, "a13").click()
    expect(page.locator("#error")).to_contain_text("reaches its bound sooner")
    assert serious_findings(page) == []
    tap(page, *(f"a{k}" for k in (12, 4, 11, 2, 13, 7, 2, 1, 7, 8, 4, 3, 14)))
    expect(page.locator(".verdict")).to_contain_text("costs 150")


def test_a_path_of_long_names_does_not_widen_a_phones_page(new_page):
    page, cities = new_page(phone=True), "Vancouver Edmonton Saskatoon Winnipeg Toronto Halifax"
    arcs = "".join(f"\n{a} -> {b} 5" for a, b in pairwise(cities.split()))
    page.goto("/open?text=" + quote(f"max flow from Vancouver to Halifax{arcs}"))
    expect(page.locator(".why")).to_contain_text(cities.replace(" ", "→"))
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_the_keyboard_reaches_an_arc_and_the_drawing_shows_which(page):
    page.goto("/examples/spanning-tree")
    for key in ("ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    expect(shape(page, "a3")).to_have_class("live lit")
    page.keyboard.press("Enter")
    expect(page.locator(".happened")).to_contain_text("b–c was added")


@pytest.mark.parametrize("is_phone", [False, True])
def test_a_dragged_node_keeps_its_place_and_makes_no_move(new_page, is_phone):
    page = new_page(phone=is_phone)
    page.goto("/examples/sp-dijkstra")
    was, box = shape(page, "n1").get_attribute("data-place"), shape(page, "n1").bounding_box()
    page.mouse.move(box["x"] + 12, box["y"] + 12)
    page.mouse.down()
    page.mouse.move(box["x"] + 52, box["y"] + 37, steps=4)
    page.mouse.up()
    expect(shape(page, "n1")).not_to_have_attribute("data-place", was)
    page.reload()
    at_step(page, 0)
    now = shape(page, "n1").bounding_box()
    assert (now["x"] - box["x"], now["y"] - box["y"]) == pytest.approx((40, 25), abs=4)


def test_a_phone_votes_on_the_drawing_and_the_projector_shows_the_count(new_page):
    lecturer, student = new_page(), new_page(phone=True)
    lecturer.goto("/examples/spanning-tree?present=1")
    lecturer.click("#start-class")
    lecturer.click("#hide-code")
    lecturer.click("[name=do][value=ask]")
    expect(lecturer.locator("[name=do][value=tally]")).to_be_visible()
    student.goto(lecturer.locator("[data-room]").get_attribute("data-room"))
    shape(student, "a3").tap()
    expect(student.locator("#my-vote")).to_have_text("Your vote: b–c")
    lecturer.click("[name=do][value=tally]")
    expect(shape(lecturer, "a3").locator(".count")).to_have_text("1")


@pytest.mark.parametrize(("is_phone", "least"), [(True, 12), (False, 15)])
def test_every_example_is_readable_and_no_label_is_on_another(new_page, is_phone, least):
    screen = {} if is_phone else {"viewport": {"width": 1280, "height": 720}}
    page = new_page(phone=is_phone, **screen)
    for slug in NETWORKS:
        page.goto(f"/examples/{slug}?present={'' if is_phone else 1}")
        page.evaluate("document.fonts.ready")
        advance(page, "#next")
        pairs, size = page.locator(".fig:visible").evaluate(MEASURED)
        assert (slug, pairs) == (slug, []) and size >= least, (slug, size)
        assert is_in_sight(page.locator(".stepping > :nth-child(1)"))
    assert "optimal" in to_the_end(page)
