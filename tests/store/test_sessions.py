import pytest
import sqlalchemy as sa

from app.store import sessions as store
from app.store.checkpoints import Writer, nearest
from app.store.tables import checkpoints, origins, steps


def step(number, parent=None, move=""):
    return store.StepRow(number, parent, "pivot", move, "", "", None, "")


def keep(database, name, number, engine, data):
    writer = Writer(database, name, number, engine)
    for start in range(0, len(data), 11):
        writer.write(data[start : start + 11])
    writer.finish()


@pytest.fixture
def database(database):
    with database.write() as connection:
        for name in "ab":
            row = store.SessionRow(name, "hash", None, "Title", "{}", "{}", False, 1, 0, 0)
            store.insert(connection, row, "{}", [step(0)])
    return database


def test_only_the_first_of_two_appends_takes_a_number(database):
    with database.write() as connection:
        assert store.append(connection, "a", [step(1, 0, "first")])
        assert not store.append(connection, "a", [step(1, 0, "second"), step(2, 1, "third")])
        assert [each.move for each in store.steps_from(connection, "a", 1)] == ["first"]
        assert store.find(connection, "a").size == 2


def test_the_database_itself_refuses_a_second_child_by_the_same_move(database):
    with pytest.raises(sa.exc.IntegrityError), database.write() as connection:
        store.append(connection, "a", [step(1, 0, "same"), step(2, 0, "same")])
    with database.read() as connection:
        assert store.find(connection, "a").size == 1


def test_deleting_a_session_takes_all_its_parts_and_no_others(database):
    for name in "ab":
        keep(database, name, 0, "engine", b"data")
    with database.write() as connection:
        store.delete(connection, "a")
        for table in (origins, steps, checkpoints):
            assert connection.scalars(sa.select(table.c.session_id)).all() == ["b"]


def found(database, name="a", engine="new"):
    with database.read() as connection:
        return nearest(connection, name, range(50), engine)


def test_the_nearest_checkpoint_is_on_the_path_and_from_this_engine(database):
    for number, engine in [(16, "new"), (32, "new"), (48, "old"), (64, "new")]:
        keep(database, "a", number, engine, bytes([0, number]))
    assert found(database) == (32, b"\0\x20")
    assert found(database, "b") is None


def test_early_checkpoints_make_room_for_later_ones(database, monkeypatch):
    monkeypatch.setattr("app.store.checkpoints.SESSION_BYTES", 25)
    for number in range(5):
        keep(database, "a", number, "engine", bytes(10))
    with database.read() as connection:
        assert sorted(connection.scalars(sa.select(checkpoints.c.number))) == [3, 4]


@pytest.mark.parametrize("size", [1, 4, 5, 8, 9, 12, 50])
def test_a_checkpoint_in_parts_comes_back_whole_in_place_of_a_longer_one(
    database, monkeypatch, size
):
    monkeypatch.setattr("app.store.checkpoints.PART_BYTES", 4)
    keep(database, "a", 16, "old", bytes(60))
    keep(database, "a", 16, "new", bytes(range(size)))
    assert found(database) == (16, bytes(range(size)))


def test_a_checkpoint_that_was_cut_short_is_passed_over(database, monkeypatch):
    monkeypatch.setattr("app.store.checkpoints.PART_BYTES", 4)
    keep(database, "a", 16, "new", b"the earlier one")
    Writer(database, "a", 32, "new").write(b"the later one")
    with database.read() as connection:
        assert connection.scalars(sa.select(checkpoints.c.part).filter_by(number=32)).all()
    assert found(database) == (16, b"the earlier one")


def test_a_checkpoint_of_a_deleted_session_is_not_kept(database):
    keep(database, "gone", 16, "new", b"data")
    assert found(database, "gone") is None
