import pytest
from playwright.sync_api import expect

from app.subjects.tableau.style import Notation
from tests.browser.stepping import advance, at_step, is_in_sight, to_the_end

CYCLE = ["1:x1", "2:x2", "1:x3", "2:x4", "1:x5", "2:x6"]


def test_a_student_clicks_round_the_cycle_escapes_reloads_and_goes_back(new_page):
    page = new_page(phone=True)
    page.goto("/")
    page.get_by_role("link", name="Watch Gass’s example cycle").click()
    for pivot in CYCLE:
        expect(page.locator("td.pivot button")).to_have_attribute("value", pivot)
        advance(page, f"button[data-pivot='{pivot}']")
    expect(page.locator(".verdict")).to_contain_text("The method cycles")
    page.get_by_role("link", name="Bland’s rule").click()
    expect(page.locator(".why")).to_contain_text("so Bland's rule takes over")
    assert "z = −1/20" in to_the_end(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.reload()
    at_step(page, 12)
    page.go_back()
    at_step(page, 11)
    page.go_forward()
    expect(page.locator(".verdict")).to_contain_text("Optimal")


def test_the_browsers_back_button_stays_in_ones_own_copy(page):
    page.goto("/examples/two-products")
    advance(page, "#next")
    session = page.url.rpartition("/")[0]
    page.go_back()
    at_step(page, 0)
    assert page.url == f"{session}/0"


def test_a_typed_problem_is_pivoted_with_javascript_off(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    page.locator("#text").fill("max 3x + 2y\nx + y <= 4\nx + 3y <= 6")
    page.locator("#start").click()
    page.locator("#rule").select_option("bland")
    page.get_by_role("button", name="Apply").click()
    expect(page.locator(".why")).to_contain_text("it is the first variable")
    page.locator("button[data-pivot='1:x']").click()
    expect(page.locator(".verdict")).to_contain_text("z = 12")


def test_the_editor_previews_while_one_types_and_selects_a_bad_line(page):
    page.goto("/")
    page.locator("#text").fill("min 7cost\ncost + q >= 2")
    expect(page.locator("#preview")).to_contain_text("minimise")
    page.locator("#text").fill("min x\nx >=\nx + y <= 2")
    expect(page.locator("#preview")).to_contain_text("Line 2")
    with page.expect_navigation():
        page.locator("#start").click()
    expect(page.locator("#text")).to_be_focused()
    assert (
        page.locator("#text").evaluate("t => t.value.slice(t.selectionStart, t.selectionEnd)")
        == "x >="
    )


def test_arrows_and_enter_pivot_and_letters_step(page):
    page.goto("/examples/gass")
    for key in ("ArrowRight", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".happened")).to_contain_text("x₁ entered and x₆ left")
    expect(page.locator("td.pivot button")).to_be_focused()
    expect(page.get_by_role("status")).to_contain_text("x₁ entered and x₆ left")
    page.keyboard.press("b")
    at_step(page, 0)


def test_hints_reveal_the_column_and_then_the_row(page):
    page.goto("/examples/gass")
    page.locator("#hide").check()
    expect(page.locator(".why")).to_contain_text("Your move")
    page.locator("#hint").click()
    expect(page.locator("thead .in-column")).to_have_text("x1")
    expect(page.locator(".pivot")).to_have_count(0)
    page.locator("#hint").click()
    expect(page.locator(".pivot")).to_have_count(1)


@pytest.mark.parametrize("notation", Notation)
def test_a_click_pivots_in_each_notation(page, notation):
    page.goto("/examples/two-products")
    page.get_by_text("Notation", exact=True).click()
    page.locator(f".menu a[href$='notation={notation}']").first.click()
    page.wait_for_url(f"**notation={notation}")
    for _ in range(2):
        advance(page, "td.pivot button")
    expect(page.locator(".verdict")).to_contain_text("x₁ = 33/10, x₂ = 4/5")


def test_the_picture_previews_a_pivot_and_a_click_on_a_vertex_makes_it(page):
    page.goto("/examples/two-products")
    page.locator("button[data-pivot='2:x2']").hover()
    expect(page.locator(".fig-hint.lit")).to_have_count(1)
    page.locator("tbody [data-variable=x4]").hover()
    expect(page.locator(".fig-hint.lit").first).to_have_attribute("data-wall", "x4")
    advance(page, ".fig-neighbour[data-pivot='2:x2']")
    expect(page.locator(".happened")).to_contain_text("x₂ entered and x₄ left")


def test_the_polytope_turns_by_keys_and_by_dragging(page):
    page.goto("/examples/polytope")
    figure, edge = page.locator(".fig-space"), page.locator(".fig-edge").first
    seen = [edge.get_attribute("d")]
    figure.press("ArrowLeft")
    seen.append(edge.get_attribute("d"))
    figure.drag_to(figure, source_position={"x": 30, "y": 60}, target_position={"x": 130, "y": 80})
    assert len({*seen, edge.get_attribute("d")}) == 3


def test_present_mode_fills_the_projector_and_the_tableau_keeps_its_place(page):
    page.goto("/examples/gass?present=1")
    page.evaluate("document.fonts.ready")
    boxes = []
    for number in range(1, 4):
        page.keyboard.press("PageDown")
        at_step(page, number)
        page.wait_for_function("() => document.querySelector('.tables').style.length")
        boxes.append(page.locator("#moves table.tableau").bounding_box())
    assert all(box["height"] > 500 and abs(box["y"] - boxes[0]["y"]) < 4 for box in boxes)
    assert page.evaluate("document.documentElement.scrollHeight") == 1080


def test_a_matrix_is_typed_by_arrows_and_reduced_by_row_operations(page):
    page.goto("/matrix")
    page.locator("#remove-row-2").click()
    expect(page.locator("#c2-0")).to_have_count(0)
    page.locator("#c0-0").focus()
    for key in ("1", "ArrowDown", "3", "Tab", "1", "ArrowRight", "ArrowRight", "5", "Enter"):
        page.keyboard.press(key)
    page.locator("#operation").fill("R2 - 3R1")
    advance(page, page.get_by_role("button", name="Do it"))
    expect(page.locator(".verdict")).to_contain_text("x₃ can be anything, and x₁ = 0 and x₂ = 5")


def test_a_refusal_from_a_lost_server_keeps_the_page_and_the_text(page):
    page.goto("/examples/gass?panel=hand")
    page.get_by_label("Row operations (Rz").fill("R1/4")
    page.context.set_offline(True)
    page.get_by_role("button", name="Do it").click()
    expect(page.locator("#trouble")).to_contain_text("cannot be reached")
    expect(page.get_by_label("Row operations (Rz")).to_have_value("R1/4")


def test_the_api_manual_draws_itself_offline(page):
    page.goto("/docs")
    expect(page.get_by_text("Make Move")).to_be_visible()


@pytest.mark.parametrize(("scheme", "phone"), [("light", False), ("dark", True)])
def test_no_page_has_a_serious_accessibility_finding(new_page, serious_findings, scheme, phone):
    page = new_page(phone=phone, color_scheme=scheme)
    page.goto("/examples/branch-and-bound")
    advance(page, "#run")
    page.locator(".verdict").wait_for()
    for address in (
        f"{page.url}?panel=dual",
        "/",
        "/matrix",
        "/grid",
        "/examples/gass?panel=bases",
        "/examples/polytope?notation=dictionary&dual=1&present=1",
        "/examples/revised?panel=change",
        "/s/example-gass/0/share",
        "/s/example-gass/0/path",
    ):
        page.goto(address)
        assert serious_findings(page) == [], address


@pytest.mark.parametrize("present", [False, True])
def test_a_large_tableau_keeps_its_pivot_its_heads_and_its_buttons_in_sight(page, present):
    costs = " + ".join(f"{j}x{j}" for j in range(1, 41))
    rows = (f"x{i} + x40 <= {100 - i}" for i in range(1, 25))
    page.set_viewport_size({"width": 1024, "height": 768})
    page.goto("/")
    page.locator("#text").fill("\n".join([f"max {costs}", *rows]))
    page.locator("#start").click()
    at_step(page, 0)
    page.goto(f"{page.url}?present={present:d}")
    expect(page.locator(".pivot button")).to_have_attribute("value", "24:x40")
    for part in (".pivot", "thead th.in-column", "th.in-row", "#next"):
        assert is_in_sight(page.locator(part).first), part


def test_a_phone_shows_both_ends_of_each_range(new_page):
    phone = new_page(phone=True)
    phone.goto("/examples/two-products")
    advance(phone, "#run")
    phone.get_by_role("link", name="Sensitivity").click()
    last = phone.get_by_role("table", name="Cost ranges").get_by_role("columnheader", name="to")
    expect(last).to_be_attached()
    box = last.bounding_box()
    assert box["x"] + box["width"] <= 390


def test_a_clicker_steps_on_after_the_rule_was_changed(page):
    page.goto("/examples/two-products?present=1")
    page.locator("#settings summary").click()
    page.locator("#rule").focus()
    page.locator("#rule").select_option("bland")
    expect(page.locator(".why")).to_contain_text("it is the first variable")
    page.keyboard.press("PageDown")
    at_step(page, 1)
    expect(page.locator("#rule")).to_have_value("bland")
