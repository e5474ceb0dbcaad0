"""The words of a guided example for the step that is shown."""

from app.examples import Example, Remark
from app.stepping.outcomes import Proposal
from app.web.explorer.place import Place


def remark_at(place: Place, example: Example) -> Remark | None:
    """Only while the problem is the example's own, which any move but a pivot may have changed."""
    tree, outcome = place.session.tree, place.outcome
    if not example.guide:
        return None
    if all(tree[number].kind == "pivot" for number in place.path[1:]):
        following = (
            place.subject.short_label(place.state, outcome.move)
            if isinstance(outcome, Proposal)
            else outcome.status
        )
        facts = tree[place.number].basis, following, place.options.get("rule")
        has_returned = tree.same_as(place.number) is not None
        for remark in example.guide:
            if remark.fits(*facts, has_returned=has_returned):
                return remark
    said = "The lesson does not come this way. Go on by yourself, or start it again."
    return Remark("", "", said, restarts={"Start the lesson again": example.options})
