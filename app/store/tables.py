"""The tables of sessions, as the newest migration leaves them. Times are Unix seconds."""

import sqlalchemy as sa

metadata = sa.MetaData()


def session_id() -> sa.Column[str]:
    owner = sa.ForeignKey("sessions.id", ondelete="CASCADE")
    return sa.Column("session_id", sa.Text, owner, primary_key=True)


sessions = sa.Table(
    "sessions",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("token_hash", sa.Text, nullable=False),
    sa.Column("owner_hash", sa.Text, index=True),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("notes", sa.Text, nullable=False),
    sa.Column("names", sa.Text, nullable=False),
    sa.Column("guarded", sa.Boolean, nullable=False),
    sa.Column("size", sa.Integer, nullable=False),
    sa.Column("created", sa.BigInteger, nullable=False),
    sa.Column("touched", sa.BigInteger, nullable=False),
)
origins = sa.Table(
    "origins", metadata, session_id(), sa.Column("document", sa.Text, nullable=False)
)
steps = sa.Table(
    "steps",
    metadata,
    session_id(),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("parent", sa.Integer),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("move", sa.Text, nullable=False),
    sa.Column("move_key", sa.Text, nullable=False),
    sa.Column("label", sa.Text, nullable=False),
    sa.Column("basis", sa.Text, nullable=False),
    sa.Column("objective", sa.Text),
    sa.Column("status", sa.Text, nullable=False),
    sa.UniqueConstraint("session_id", "parent", "move_key", name="one_child_a_move"),
)
checkpoints = sa.Table(
    "checkpoints",
    metadata,
    session_id(),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("part", sa.Integer, primary_key=True),
    sa.Column("engine", sa.Text, nullable=False),
    sa.Column("data", sa.LargeBinary, nullable=False),
)
