import gc

import pytest

from app.simplex.state import State
from app.web.explorer.view import StepView
from tests.web.pages import begin


@pytest.mark.parametrize(
    "options", ["", "present=1", "present=1&figure=working", "slowly=1&previous=1&panel=dual"]
)
def test_a_page_frees_its_view_and_tableaus_without_a_garbage_collection(client, options):
    """A server collects seldom, and a large tableau takes tens of megabytes."""
    address = f"{begin(client, title=options)}/0?{options}"
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assert client.post(address, data={"kind": "next"}).status_code == 200
        gc.collect()
        assert [x for x in gc.garbage if isinstance(x, StepView | State)] == []
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
