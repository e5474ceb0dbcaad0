import pytest

from app.sessions.access import new_token
from tests.classroom.school import library_at


@pytest.fixture
def library(tmp_path):
    made = library_at(tmp_path / "class.db")
    yield made
    made.database.close()


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def either_library(request, tmp_path_factory):
    if request.param == "sqlite":
        made = library_at(tmp_path_factory.mktemp("sqlite") / "class.db")
    else:
        made = library_at(request.getfixturevalue("postgres").new_database())
    yield made
    made.database.close()


@pytest.fixture
def teacher():
    return new_token()
