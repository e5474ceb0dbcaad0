"""`pivotboard prune`."""

from typing import Annotated

import typer

from app.cli.operating import DatabaseOption, up_to_date


def prune(
    older_than: Annotated[
        int, typer.Option(min=1, max=36_500, metavar="DAYS", help="Days since the last change.")
    ],
    yes: Annotated[bool, typer.Option("--yes", help="Delete without asking.")] = False,
    database: DatabaseOption = None,
) -> None:
    """Delete old sessions. Exercises, attempts and the sessions of open rooms stay."""
    from app.store import upkeep
    from app.store.sessions import now

    before = now() - older_than * 24 * 3600
    with up_to_date(database) as store:
        count = upkeep.count_stale(store, before)
        typer.echo(f"Sessions unchanged for more than {older_than:,} days: {count:,}.")
        if count and not yes:
            typer.confirm("Their links will stop working. Delete them?", abort=True)
        typer.echo(f"Deleted: {upkeep.delete_stale(store, before) if count else 0:,}.")
