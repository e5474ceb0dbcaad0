"""A class that release 0.1.0 stored opens with every score unchanged."""

import csv
import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic import command
from fastapi.testclient import TestClient

from app.classroom import attempts, exercises, setting
from app.formats.typed import write_typed
from app.settings import Settings
from app.store import schema
from app.store.database import Database
from app.web.app import create_app
from tests.web.classroom.visits import answer, start, words

FIXTURES = Path(__file__).parents[1] / "fixtures"
STORED = json.loads((FIXTURES / "class.json").read_text())
IDS = STORED["exercises"]


@pytest.fixture
def teacher(tmp_path):
    file = shutil.copy(FIXTURES / "class.sqlite3", tmp_path)
    cookies = {"pivotboard_owner": STORED["instructor"]}
    with TestClient(create_app(Settings(database=str(file))), cookies=cookies) as client:
        yield client


def rows(client, path):
    return list(
        csv.reader(client.get(f"{path}/results.csv").content.decode("utf-8-sig").splitlines())
    )


def test_every_gradebook_is_as_it_was_with_one_more_column(teacher):
    for name, released in STORED["gradebooks"].items():
        now = [row[:-1] for row in rows(teacher, f"/exercises/{IDS[name]}")]
        assert sorted(now) == sorted(csv.reader(released.splitlines()))


def test_only_one_browsers_attempts_are_joined_and_the_rest_are_flagged(teacher):
    _, *lines = rows(teacher, f"/exercises/sets/{STORED['set']}")
    assert sorted(line[:3] for line in lines) == [
        ["Ana Lima", "100", ""],
        ["Wei Zhang", "100", "100"],
        ["Wei Zhang", "55", "67"],
        ["ana lima", "", "75"],
    ]
    assert all(line[-2].startswith("Name like") for line in lines)


def test_a_private_link_of_the_release_still_opens_its_attempt(teacher):
    page = TestClient(teacher.app).get("/key", params={"token": STORED["private_key"]})
    assert "Your score is 55" in words(page)


def test_an_old_exercise_goes_on_counting_a_whole_mistake_for_each_kind(teacher):
    newcomer = TestClient(teacher.app)
    sat = start(newcomer, IDS["compute"])
    answer(newcomer, sat, 0, pivot="2:x2")
    answer(newcomer, sat, 0, **{"entry:2": "12", "entry:3": "7", "entry:1": "5"})
    library = teacher.app.state.site.library
    old, new = (attempts.load(library, each).row for each in (STORED["computing"]["attempt"], sat))
    assert (new.mistakes, new.charged) == (old.mistakes, None) == (2, None)


def test_old_variants_keep_their_problems_through_an_edit_of_the_title(teacher):
    library, own = teacher.app.state.site.library, f"/exercises/{IDS['variants']}"
    form = {
        "source": "generator",
        "kind": "optimal",
        "rows": 3,
        "columns": 3,
        "seed": 1,
        "pivots": 3,
    }
    edited = teacher.post(
        f"{own}/edit", data=form | {"variants": "1", "rule": "bland", "title": "New"}
    )
    assert edited.url.path == own
    plan = exercises.find(library, IDS["variants"]).plan
    dealt = (setting.dealt(plan, number, library.limits).given for number in range(1, 7))
    assert list(map(write_typed, dealt)) == STORED["variants"]


def test_an_old_gomory_exercise_keeps_its_key_and_its_length(teacher):
    assert (
        words(teacher.get(f"/exercises/{IDS['gomory']}/print/solution")).count(
            "the cost row gives the cut"
        )
        == 3
    )


def test_the_same_class_is_migrated_alike_on_postgresql(teacher, postgres):
    source = sa.create_engine(f"sqlite:///file:{FIXTURES / 'class.sqlite3'}?immutable=1&uri=true")
    url, tables = postgres.new_database(), sa.MetaData()
    with closing(Database(url)) as database, database.write() as target, source.connect() as stored:
        command.upgrade(schema._config(target), "0004")
        tables.reflect(stored)
        for table in tables.sorted_tables:
            found = [dict(row) for row in stored.execute(table.select()).mappings()]
            if found and table.name != "alembic_version":
                target.execute(table.insert(), found)
    source.dispose()
    with TestClient(create_app(Settings(database=url)), cookies=teacher.cookies) as other:
        path = f"/exercises/sets/{STORED['set']}"
        assert sorted(rows(other, path)) == sorted(rows(teacher, path))
