"""Seeing what a pivot did, and finding one's own mistake."""

import pytest
from playwright.sync_api import expect

from tests.browser.stepping import advance, at_step, is_in_sight
from tests.problems import WYNDOR_WITH_A_SLIP
from tests.web.pages import WYNDOR

# Notes each element that a script sets moving.
WATCH = """
window.moved = [];
const animate = Element.prototype.animate;
Element.prototype.animate = function (...given) {
  window.moved.push(this.dataset.variable ?? this.getAttribute("class"));
  return animate.apply(this, given);
};
"""


def open_wyndor(page, options=""):
    page.goto("/")
    page.fill("textarea[name=text]", WYNDOR)
    page.locator("form:has(textarea[name=text]) button.primary").first.click()
    at_step(page, 0)
    page.goto(f"{page.url.partition('?')[0]}?notation=z-top{options}")


def at_frame(page, number):
    expect(page.locator(".happened")).to_have_text(f"Slow motion, {number} of 4")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_pivot_is_tapped_through_row_by_row_and_stores_one_step(new_page, scripts):
    page = new_page(phone=True, java_script_enabled=scripts)
    open_wyndor(page)
    session = page.url.partition("?")[0].removesuffix("/0")
    page.click("#slow")
    at_frame(page, 1)
    expect(page.locator(".operation.now")).to_have_text("R2 ÷ 2")
    page.click("#next")
    at_frame(page, 2)
    expect(page.locator(".operation.now")).to_have_text("R3 − 2R2")
    page.click("#back")
    for frame in (1, 2, 3):
        at_frame(page, frame)
        page.click("#next")
    at_frame(page, 4)
    assert page.request.get(f"{session}/1").status == 404
    page.click("#next")
    at_step(page, 1)
    expect(page.locator(".objective")).to_have_text("z = 30")


def test_keys_and_a_clicker_drive_slow_motion_in_present(page, serious_findings):
    open_wyndor(page, "&present=1")
    for key, frame in [("s", 1), ("ArrowRight", 2), ("PageDown", 3), ("PageUp", 2), (" ", 3)]:
        page.keyboard.press(key)
        at_frame(page, frame)
    assert is_in_sight(page.locator(".operation.now"))
    assert serious_findings(page) == []
    page.keyboard.press("Escape")
    expect(page.locator(".tableau.slow")).to_have_count(0)
    at_step(page, 0)


def test_arrow_and_space_step_in_present_and_enter_does_not_leave_it(page):
    open_wyndor(page)
    page.click("#present")
    expect(page.locator(".present")).to_be_visible()
    page.keyboard.press("Enter")
    for key, step in [("ArrowRight", 1), (" ", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        at_step(page, step)
    expect(page.locator(".present")).to_be_visible()


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_the_label_and_the_point_slide_unless_motion_is_reduced(new_page, motion):
    page = new_page(reduced_motion=motion)
    page.add_init_script(WATCH)
    open_wyndor(page)
    advance(page, "#next")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    moved = " ".join(filter(None, page.evaluate("window.moved")))
    assert ("x2" in moved, "fig-current" in moved) == (motion != "reduce",) * 2
    assert page.locator(".tables .changed").count() > 0


@pytest.mark.parametrize("scripts", [True, False])
def test_a_tableau_from_paper_gets_its_wrong_cell_marked(new_page, serious_findings, scripts):
    page = new_page(phone=True, java_script_enabled=scripts)
    open_wyndor(page)
    page.click("#panel-check-tableau")
    page.fill("#tableau", WYNDOR_WITH_A_SLIP)
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator("#panel .mistaken")).to_have_count(1)
    expect(page.locator("#panel .mistaken")).to_contain_text("30")
    expect(page.locator("#panel")).to_contain_text("Work out 18 − 2 × 6")
    expect(page.locator("#tableau")).to_have_value(WYNDOR_WITH_A_SLIP)
    if scripts:
        assert serious_findings(page) == []


def test_the_gallery_is_searched_on_a_phone(new_page, serious_findings):
    page = new_page(phone=True)
    page.goto("/examples")
    assert serious_findings(page) == []
    page.fill("[name=q]", "gass")
    page.keyboard.press("Enter")
    expect(page.locator("a[href$='/examples/knapsack']")).to_have_count(0)
    page.click("a[href$='/examples/gass']")
    at_step(page, 0)


def test_a_phone_brings_the_lesson_out_from_behind_its_buttons(new_page):
    page = new_page(phone=True)
    page.goto("/examples/gass")
    advance(page, "#next")
    assert is_in_sight(page.locator(".guide")) and is_in_sight(page.locator("#moves"))


def test_escape_gives_the_arrows_back_to_stepping(page):
    open_wyndor(page, "&present=1")
    for key in ("ArrowDown", "Escape", "ArrowRight"):
        page.keyboard.press(key)
    at_step(page, 1)
