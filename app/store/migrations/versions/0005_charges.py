"""A mistake can cost a part of a whole one. Marks that are stored already keep their cost of 1."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("attempts", sa.Column("charged", sa.Text))
    op.add_column("marks", sa.Column("charge", sa.Text))
