"""The subjects that can be stepped. A new one is a package here, and one entry in `SUBJECTS`."""

from app.stepping.catalogue import Catalogue
from app.subjects.assignment.subject import Assignment
from app.subjects.birkhoff.subject import Birkhoff
from app.subjects.elimination.subject import Elimination
from app.subjects.matrix.subject import Matrices
from app.subjects.max_flow.subject import MaxFlows
from app.subjects.min_cost_flow.subject import MinCostFlows
from app.subjects.shortest_path.subject import ShortestPaths
from app.subjects.spanning_tree.subject import SpanningTrees
from app.subjects.tableau.subject import Tableaus
from app.subjects.transportation.subject import Transportation

SUBJECTS = Catalogue(
    Tableaus(),
    Matrices(),
    Elimination(),
    Transportation(),
    Assignment(),
    Birkhoff(),
    ShortestPaths(),
    MaxFlows(),
    MinCostFlows(),
    SpanningTrees(),
)
