"""A week's homework, from the empty form to the gradebook."""

import csv
import io

import pytest
from playwright.sync_api import expect

from tests.browser.test_classroom import entry, make, press, start, told
from tests.classroom.school import WYNDOR
from tests.classroom.test_fair_marking import TAHA


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    return list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))


def sit(page, title, mistakes=(), name=None):
    page.get_by_role("link", name=title).click()
    if name:
        page.get_by_label("Your name").fill(name)
    press(page, "Start")
    for count, place in enumerate(mistakes, 1):
        entry(page, place).click()
        expect(page.locator("#tally")).to_contain_text(f"{count} mistake")
    for step, place in enumerate(["2:x2", "3:x1"], 1):
        entry(page, place).click()
        told(page, f"Step {step}")
    press(page, "Optimal")
    told(page, "Finished")
    page.get_by_role("link", name="All of").click()


def test_a_set_with_namesakes_a_roster_a_deadline_and_a_merge(new_page, serious_findings):
    teacher = new_page(timezone_id="America/New_York", locale="en-US")
    teacher.goto("/exercises/sets/new")
    teacher.get_by_label("Title of the set").fill("Week 3")
    teacher.get_by_label("Closes").fill("2120-01-15T17:00")
    for number, title in enumerate(["One", "Two"], 1):
        teacher.get_by_label(f"Title of exercise {number}").fill(title)
        teacher.locator(f'[name="q{number}-text"]').fill(WYNDOR)
    teacher.get_by_role("button", name="Make the set").first.click()
    told(teacher, "Jan 15, 2120, 5:00 PM EST")
    own, link = teacher.url, teacher.get_by_label("Student link").input_value()

    early = new_page()
    early.goto(link)
    sit(early, "1. One", ["3:x2"], name="lima, ana")

    teacher.get_by_role("link", name="Students and roster").click()
    teacher.get_by_label("Paste one student").fill(
        "Wei Zhang, 1001\nWei Zhang, 1002\nAna Lima, 1003"
    )
    press(teacher, "Add to the roster")
    links = {
        row["student_id"]: row["link"] for row in downloaded(teacher, "Download the personal links")
    }
    first, second = new_page(timezone_id="Europe/Berlin", locale="en-GB"), new_page()
    first.goto(links["1001"])
    told(first, "15 Jan 2120, 23:00")
    second.goto(links["1002"])
    sit(first, "1. One", ["3:x2", "3:x1"])
    sit(second, "2. Two")
    sit(second, "1. One")
    sit(first, "2. Two", ["3:x2"])
    outsider = new_page()
    outsider.goto(link)
    told(outsider, "Only the students on its roster")

    teacher.goto(own)
    teacher.get_by_text("Change the times").click()
    expect(teacher.get_by_label("Closes")).to_have_value("2120-01-15T17:00")
    teacher.get_by_label("Closes").fill("2020-01-15T17:00")
    press(teacher, "Save the times")
    teacher.get_by_label("Yes, close it at once").check()
    press(teacher, "Save the times")
    teacher.get_by_role("link", name="Check 2 students").click()
    told(teacher, "Not on the roster")
    assert serious_findings(teacher) == []
    teacher.get_by_label("Tick all").check()
    press(teacher, "Merge…")
    press(teacher, "Merge them")
    early.goto(link)
    early.get_by_role("link", name="2. Two").click()
    told(early, "This exercise is closed")

    teacher.get_by_label("Tick Ana Lima").check()
    teacher.get_by_label("Extension to").fill("2120-02-01T09:00")
    teacher.get_by_label("Extension to").press("Enter")
    told(teacher, "The extension is saved")
    early.goto(links["1003"])
    told(early, "with your extension")
    sit(early, "2. Two")

    teacher.goto(own)
    assert [list(row.values()) for row in downloaded(teacher, "Download CSV")] == [
        ["Ana Lima", "75", "100", "88", "", "1003"],
        ["Wei Zhang", "60", "75", "68", "", "1001"],
        ["Wei Zhang", "100", "100", "100", "", "1002"],
    ]


def test_four_exercises_take_no_more_than_fifteen_clicks(page):
    clicks = []
    page.expose_function("clicked", lambda: clicks.append(1))
    page.add_init_script("addEventListener('pointerdown', () => clicked())")
    page.goto("/exercises")
    page.get_by_role("link", name="New set").click()
    expect(page.get_by_label("Title of the set")).to_be_focused()
    page.keyboard.type("Week 4")
    page.get_by_label("Notation").select_option("dictionary")
    clicks += [1, 1]
    tasks = [
        "Solve it graphically",
        "Compute each tableau",
        "Write the dual",
        "Derive a Gomory cut",
    ]
    for number, task in enumerate(tasks, 1):
        card = page.locator(f"#q{number}-card")
        card.get_by_label("The problem, typed").click()
        page.keyboard.insert_text(TAHA if number == 4 else WYNDOR)
        card.get_by_label(task).click()
    expect(card.locator(".preview")).to_contain_text("final tableau of the relaxation")
    expect(card.locator(".preview .dictionary")).to_be_visible()
    page.reload()
    expect(card.locator(".preview .dictionary")).to_be_visible()
    page.get_by_role("button", name="Make the set").last.click()
    told(page, "4. Exercise 4 Derive a Gomory cut")
    assert 10 <= len(clicks) <= 15


def test_a_problem_is_solved_on_a_phone_by_tapping_its_drawing(new_page, serious_findings):
    phone = new_page(phone=True)
    start(phone, make(new_page(), task="Solve it graphically"), "Ana")
    keys = ["side:c1:above", "side:c1:below", "side:c2:below", "side:c3:below"]
    for key, said in zip(keys, ["breaks c1", "Part 2", "Part 3", "Part 4"], strict=True):
        phone.locator(f'[data-tap="{key}"]').dispatch_event("click")
        phone.locator("#confirm").tap()
        told(phone, said)
    assert serious_findings(phone) == []
    key = phone.get_by_role("button", name="c2 and c3").get_attribute("value")
    phone.locator(f'[data-tap="{key}"]').tap()
    phone.locator("#confirm").tap()
    phone.locator('[name="entry:value:x1"]').fill("2")
    phone.locator('[name="entry:value:x2"]').fill("6")
    press(phone, "Check")
    expect(phone.locator("#score")).to_have_text("86")


def test_a_phone_is_told_of_the_blanks_that_are_out_of_sight(new_page):
    phone, wide = (
        new_page(phone=True),
        "max 3x1+5x2+x3+x4+x5+x6+x7; x1+x3+x4+x5+x6+x7 <= 4; 2x2 <= 12",
    )
    start(phone, make(new_page(), wide, task="Compute each tableau"), "Ana")
    phone.request.post(phone.url, form={"step": 0, "pivot": "2:x2"})
    phone.reload()
    last = phone.locator("input.blank").last
    last.scroll_into_view_if_needed()
    phone.locator(".next .scroll").evaluate("box => box.scrollLeft = 0")
    expect(phone.locator("#unseen-blanks")).to_contain_text("more blanks →")
    phone.locator("#unseen-blanks").tap()
    expect(phone.locator("#unseen-blanks")).to_contain_text("←")


@pytest.mark.parametrize(("phone", "scheme"), [(True, "dark"), (False, "light")])
def test_no_page_of_a_quiz_or_a_class_is_too_wide_or_has_a_serious_finding(
    new_page, serious_findings, phone, scheme
):
    page = new_page(phone=phone, color_scheme=scheme)

    def check(address):
        page.goto(address)
        assert serious_findings(page) == [], address
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), address

    for name in ("bakery", "dual", "prices", "cut"):
        own = page.request.post(f"/exercises/ready/{name}").url
        check(page.request.post(own.replace("/exercises/", "/e/"), form={"name": "Ana"}).url)
    check(f"{own}/students")
    for address in (
        page.get_by_role("link", name="Ana").get_attribute("href"),
        f"{own}/delete",
        "/exercises/sets/new",
    ):
        check(address)
