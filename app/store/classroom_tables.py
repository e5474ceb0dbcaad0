"""The classroom's tables, as the newest migration leaves them. Times are Unix seconds."""

from typing import Any

import sqlalchemy as sa

from app.store.tables import metadata


def _part_of(table: str) -> sa.ForeignKey:
    return sa.ForeignKey(f"{table}.id", ondelete="CASCADE")


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())


def _times() -> list[sa.Column[Any]]:
    moments = (sa.Column(name, sa.BigInteger) for name in ("opens_at", "closes_at"))
    return [*moments, _flag("shows_solution")]


exercises = sa.Table(
    "exercises",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("document", sa.Text, nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("closed", sa.Boolean, nullable=False),
    sa.Column("variants", sa.Integer, nullable=False),
    sa.Column("created", sa.BigInteger, nullable=False),
    *_times(),
)
earlier_plans = sa.Table(
    "earlier_plans",
    metadata,
    sa.Column("exercise_id", sa.Text, _part_of("exercises"), primary_key=True),
    sa.Column("revision", sa.Integer, primary_key=True),
    sa.Column("document", sa.Text, nullable=False),
)
exercise_sets = sa.Table(
    "exercise_sets",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("created", sa.BigInteger, nullable=False),
    *_times(),
)
set_members = sa.Table(
    "set_members",
    metadata,
    sa.Column("set_id", sa.Text, _part_of("exercise_sets"), primary_key=True),
    sa.Column("exercise_id", sa.Text, _part_of("exercises"), primary_key=True, index=True),
    sa.Column("place", sa.Integer, nullable=False),
)
students = sa.Table(
    "students",
    metadata,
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
attempts = sa.Table(
    "attempts",
    metadata,
    sa.Column("id", sa.Text, _part_of("sessions"), primary_key=True),
    sa.Column("exercise_id", sa.Text, _part_of("exercises"), nullable=False, index=True),
    sa.Column("set_id", sa.Text),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("trial", sa.Boolean, nullable=False),
    sa.Column("variant", sa.Integer),
    sa.Column("par", sa.Integer, nullable=False),
    sa.Column("remaining", sa.Integer, nullable=False),
    sa.Column("started", sa.BigInteger, nullable=False),
    sa.Column("touched", sa.BigInteger, nullable=False),
    sa.Column("step", sa.Integer, nullable=False),
    sa.Column("mistakes", sa.Integer, nullable=False),
    sa.Column("hints", sa.Integer, nullable=False),
    sa.Column("verdict", sa.Text),
    sa.Column("work", sa.Text, nullable=False),
    sa.Column("version", sa.Integer, nullable=False),
    sa.Column("charged", sa.Text),
    sa.Column("student", sa.Text, index=True),
    sa.Column("revision", sa.Integer),
    _flag("set_aside"),
)
marks = sa.Table(
    "marks",
    metadata,
    sa.Column("attempt_id", sa.Text, _part_of("attempts"), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("step", sa.Integer, nullable=False),
    sa.Column("fault", sa.Text),
    sa.Column("answer", sa.Text, nullable=False),
    sa.Column("words", sa.Text, nullable=False),
    sa.Column("charge", sa.Text),
)
access_keys = sa.Table(
    "access_keys",
    metadata,
    sa.Column("key_hash", sa.Text, primary_key=True),
    sa.Column("owner_hash", sa.Text, index=True),
    sa.Column("exercise_id", sa.Text, _part_of("exercises"), index=True),
    sa.Column("set_id", sa.Text, _part_of("exercise_sets"), index=True),
    sa.Column("attempt_id", sa.Text, _part_of("attempts"), index=True),
    sa.Column("student", sa.Text, index=True),
    sa.Column("salt", sa.Text),
    _flag("read_only"),
)
