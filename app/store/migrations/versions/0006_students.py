"""Students, times, earlier versions of an exercise, and keys that can be replaced.

Every stored attempt gets a student. Attempts are joined under one student only if one browser
holds them, under one name, at different exercises of one set.
"""

from collections import defaultdict
from typing import Any
from unicodedata import normalize

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())


def upgrade() -> None:
    students = op.create_table(
        "students",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("homework", sa.Text, index=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("student_id", sa.Text, nullable=False),
        sa.Column("created", sa.BigInteger, nullable=False),
        sa.Column("listed", sa.Boolean, nullable=False),
        sa.Column("browser_hash", sa.Text),
        sa.Column("closes_at", sa.BigInteger),
        sa.Column("salt", sa.Text, nullable=False),
        sa.Column("email", sa.Text),
        sa.Column("saw_solution", sa.BigInteger),
    )
    exercise = sa.ForeignKey("exercises.id", ondelete="CASCADE")
    op.create_table(
        "earlier_plans",
        sa.Column("exercise_id", sa.Text, exercise, primary_key=True),
        sa.Column("revision", sa.Integer, primary_key=True),
        sa.Column("document", sa.Text, nullable=False),
    )
    for table in ("exercises", "exercise_sets"):
        op.add_column(table, sa.Column("opens_at", sa.BigInteger))
        op.add_column(table, sa.Column("closes_at", sa.BigInteger))
        op.add_column(table, _flag("shows_solution"))
    for table in ("attempts", "access_keys"):
        op.add_column(table, sa.Column("student", sa.Text))
        op.create_index(f"ix_{table}_student", table, ["student"])
    op.add_column("attempts", sa.Column("revision", sa.Integer))
    op.add_column("attempts", _flag("set_aside"))
    op.add_column("access_keys", sa.Column("salt", sa.Text))
    op.add_column("access_keys", _flag("read_only"))
    _name_students(op.get_bind(), students)


def _grouped(connection: sa.Connection, query: str) -> dict[str, list[str]]:
    found = defaultdict(list)
    for key, value in connection.exec_driver_sql(query):
        found[key].append(value)
    return found


def _name_students(connection: sa.Connection, students: sa.Table) -> None:
    sets_of = _grouped(
        connection,
        "SELECT exercise_id, set_id FROM set_members JOIN exercise_sets ON id = set_id "
        "ORDER BY created DESC, id",
    )
    browsers_of = _grouped(
        connection,
        "SELECT attempt_id, owner_hash FROM access_keys "
        "WHERE attempt_id IS NOT NULL AND owner_hash IS NOT NULL ORDER BY owner_hash",
    )
    attempts = connection.exec_driver_sql(
        "SELECT id, exercise_id, set_id, name, started FROM attempts WHERE NOT trial "
        "ORDER BY started, id"
    ).all()
    rows: list[dict[str, Any]] = []
    known: dict[tuple[str, str, str], str] = {}
    sat: dict[tuple[str, str], str] = {}
    for attempt, exercise, came_by, name, started in attempts:
        sets, browsers = sets_of.get(exercise, []), browsers_of.get(attempt, [])
        homework = came_by if came_by in sets else next(iter(sets), exercise)
        signs = [(homework, browser, normalize("NFKD", name).casefold()) for browser in browsers]
        same = (known[sign] for sign in signs if sign in known)
        student = next((each for each in same if (each, exercise) not in sat), attempt)
        if student == attempt:
            row = {"id": student, "homework": homework, "name": name, "created": started}
            browser = next(iter(browsers), None)
            rows.append(row | {"browser_hash": browser, "student_id": "", "listed": False})
        known |= dict.fromkeys(signs, student)
        sat[student, exercise] = attempt
    if rows:
        connection.execute(students.insert(), [row | {"salt": ""} for row in rows])
        connection.execute(
            sa.text("UPDATE attempts SET student = :student WHERE id = :id"),
            [{"student": student, "id": attempt} for (student, _), attempt in sat.items()],
        )
