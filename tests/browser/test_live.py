import re

import pytest
from playwright.sync_api import expect

from tests.browser.stepping import advance, at_step
from tests.servers import free_port, serving

GASS = "/examples/gass"


def start(lecturer, address=GASS):
    """The link that the QR code carries."""
    lecturer.goto(f"{address}?present=1")
    lecturer.get_by_role("button", name="Start a class").click()
    link = lecturer.locator("#class-link").input_value()
    lecturer.get_by_role("link", name="To the tableau").click()
    return link


def entry(page, at):
    return page.locator(f'button[data-entry="{at}"]')


def votes_on(page, at):
    return page.locator(f'.votes[data-entry="{at}"]')


def test_a_lecturer_and_two_followers_hold_a_class_with_a_vote(new_page):
    lecturer, ana, ben = new_page(), new_page(phone=True), new_page(phone=True)
    lecturer.goto(GASS)
    lecturer.get_by_role("link", name="Present").click()
    lecturer.get_by_role("button", name="Start a class").click()
    expect(lecturer.locator("#invite .qr")).to_be_visible()
    ana.goto(lecturer.locator("#class-link").input_value())
    ben.goto("/")
    ben.get_by_role("link", name="Join a class").click()
    ben.locator("#code").fill(lecturer.locator("#room-code").inner_text().lower())
    ben.keyboard.press("Enter")
    expect(lecturer.locator("#invite")).to_contain_text("2 joined")
    lecturer.get_by_role("link", name="To the tableau").click()

    advance(lecturer, "#next")
    at_step(ana, 1)
    at_step(ben, 1)
    expect(ben.locator(".pivot")).to_have_count(0)
    lecturer.get_by_role("button", name="Which pivot?").click()
    expect(lecturer.locator(".asking")).to_be_visible()
    for page in (lecturer, ana, ben):
        expect(page.locator(".pivot")).to_have_count(0)
    entry(ana, "1:x4").tap()
    expect(lecturer.locator(".asking")).to_contain_text("1 of 2 voted")
    entry(ana, "2:x2").tap()
    entry(ben, "2:x3").tap()
    expect(ana.locator("#my-vote")).to_have_text("Your vote: x₂ in row 2")
    expect(lecturer.locator(".asking")).to_contain_text("2 of 2 voted")

    lecturer.get_by_role("button", name="Show the votes").click()
    for page in (lecturer, ana, ben):
        expect(votes_on(page, "2:x2")).to_have_text("1 vote")
        expect(page.locator(".votes")).to_have_count(2)
    lecturer.get_by_role("button", name="Show the pivot").click()
    expect(ben.locator("#telling")).to_contain_text("1 of 2 chose the circled pivot")
    expect(ben.locator(".pivot")).to_contain_text("30")

    with ben.expect_popup() as opened:
        ben.get_by_role("button", name="Take a copy").tap()
    advance(opened.value, "#next")
    at_step(opened.value, 2)
    # The vote has added nothing to the browser's history.
    lecturer.go_back()
    for page in (lecturer, ana, ben):
        at_step(page, 0)

    lecturer.on("dialog", lambda dialog: dialog.accept())
    lecturer.get_by_role("button", name="End class").click()
    expect(ana.locator("#signal")).to_have_text("Ended")
    expect(lecturer.get_by_role("button", name="Start a class")).to_be_visible()


def test_keys_and_a_clicker_run_a_vote(new_page):
    lecturer, ana = new_page(), new_page(phone=True)
    ana.goto(start(lecturer))
    lecturer.keyboard.press("c")
    expect(lecturer.locator("#room-code")).to_be_visible()
    lecturer.keyboard.press("PageDown")
    expect(lecturer.locator("#room-code")).to_be_hidden()
    for key, then in [("a", "#tally"), ("PageDown", "#answer"), ("PageDown", ".pivot")]:
        lecturer.keyboard.press(key)
        expect(lecturer.locator(then)).to_be_visible()
        at_step(lecturer, 1)
    lecturer.keyboard.press("PageDown")
    at_step(ana, 2)


def test_the_browsers_back_leads_the_class_to_steps_from_before_it_began(new_page):
    lecturer, ana = new_page(), new_page(phone=True)
    lecturer.goto(f"{GASS}?present=1")
    advance(lecturer, "#next")
    lecturer.locator("#start-class").click()
    ana.goto(lecturer.locator("#class-link").input_value())
    lecturer.locator("#hide-code").click()
    at_step(ana, 1)
    lecturer.go_back()
    at_step(ana, 0)
    lecturer.goto("/examples/dual?present=1")
    expect(lecturer.locator(".asking")).to_contain_text("a link does not move it")
    expect(ana.locator("h1")).to_contain_text("Gass")
    lecturer.locator("#bring-class").click()
    expect(ana.locator("h1")).not_to_contain_text("Gass")


def test_pages_catch_up_after_a_restart_on_two_workers_under_a_sub_path(new_page, tmp_path):
    database, port = tmp_path / "test.db", free_port()
    lecturer, ana = new_page(), new_page(phone=True)
    with serving(database, "--workers", "2", port=port, root_path="/lp") as server:
        link = start(lecturer, f"{server.url}/lp{GASS}")
        assert link.startswith(f"{server.url}/lp/live/")
        ana.goto(link)
        advance(lecturer, "#next")
        at_step(ana, 1)
    expect(ana.locator("#signal")).to_have_text("Reconnecting…")
    ana.context.set_offline(True)
    with serving(database, port=port, root_path="/lp"):
        advance(lecturer, "#next")
        advance(lecturer, "#next-and-ask")
        at_step(ana, 1)
        ana.context.set_offline(False)
        at_step(ana, 3)
        expect(ana.locator("#signal")).to_have_text("Live")
        ana.locator("button[data-entry]").first.tap()
        expect(lecturer.locator(".asking")).to_contain_text("1 of 1 voted")


def test_pages_follow_even_if_a_proxy_holds_the_stream_back(new_page):
    lecturer, ana, held = new_page(), new_page(phone=True), []
    for page in (lecturer, ana):
        page.route(re.compile("/events"), lambda route: held.append(route))
    ana.goto(start(lecturer))
    lecturer.locator("#next-and-ask").click()
    entry(ana, "2:x2").tap()
    expect(lecturer.locator(".asking")).to_contain_text("1 of 1 voted")
    assert len(held) >= 2
    for page in (lecturer, ana):
        page.goto("about:blank")


def test_a_vote_that_does_not_arrive_is_not_shown_as_made(new_page):
    lecturer, ana = new_page(), new_page(phone=True)
    ana.goto(start(lecturer))
    lecturer.locator("#ask").click()
    ana.route(re.compile("/votes"), lambda route: route.abort(), times=1)
    entry(ana, "1:x1").tap()
    expect(ana.locator("#my-vote")).to_contain_text("Not counted")
    expect(entry(ana, "1:x1")).to_have_attribute("aria-pressed", "false")
    entry(ana, "1:x1").tap()
    expect(ana.locator("#my-vote")).to_have_text("Your vote: x₁ in row 1")
    ana.reload()
    expect(entry(ana, "1:x1")).to_have_attribute("aria-pressed", "true")


def test_a_class_works_without_javascript(new_page):
    lecturer = new_page(java_script_enabled=False)
    ana = new_page(phone=True, java_script_enabled=False)
    ana.goto(start(lecturer))
    lecturer.locator("#next-and-ask").click()
    at_step(ana, 1)
    entry(ana, "2:x2").tap()
    expect(ana.locator("#my-vote")).to_have_text("Your vote: x₂ in row 2")
    lecturer.locator("#tally").click()
    expect(votes_on(lecturer, "2:x2")).to_have_text("1 vote")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_page_has_a_serious_finding_or_overflows(new_page, serious_findings, scheme):
    lecturer, ana = new_page(color_scheme=scheme), new_page(phone=True, color_scheme=scheme)

    def check(page, ready):
        expect(page.locator(ready)).to_be_visible()
        assert serious_findings(page) == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    link = start(lecturer)
    ana.goto("/live?code=bad")
    check(ana, "#error")
    ana.goto(link)
    lecturer.locator("#ask").click()
    entry(ana, "1:x1").tap()
    check(ana, "[data-mine]")
    lecturer.locator("#tally").click()
    lecturer.locator("#answer").click()
    check(lecturer, ".pivot .votes")
    check(ana, ".pivot .votes")
    lecturer.locator("#show-code").click()
    check(lecturer, "#room-code")
