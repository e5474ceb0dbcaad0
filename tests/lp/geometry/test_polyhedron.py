from itertools import combinations, pairwise

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from app.lp.geometry import Polyhedron, bases_at, crossings, hull, inner
from app.lp.numbers import Q
from tests.lp.geometry.shapes import POLYTOPE, corners, random_halfspaces, shape, walls


def test_the_polytope_has_eight_vertices_thirteen_edges_and_seven_facets():
    solid = shape(POLYTOPE)
    assert set(solid.vertices) == {
        *[(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0)],
        *[(2, 0, 2), (1, 0, 3), (0, 0, 3), (0, 1, 3)],
    }
    assert (len(solid.edges), len(solid.facets), solid.dimension) == (13, 7, 3)
    for ring in solid.facets.values():
        assert all(tuple(sorted(pair)) in solid.edges for pair in pairwise((*ring, ring[0])))


def test_four_bases_share_each_degenerate_vertex_of_the_polytope():
    counts = {vertex: bases_at(walls(POLYTOPE), vertex) for vertex in shape(POLYTOPE).vertices}
    assert {vertex: n for vertex, n in counts.items() if n != 1} == {(2, 2, 0): 4, (0, 1, 3): 4}


def test_a_polygon_is_walked_in_order_and_a_redundant_row_adds_no_vertex():
    polygon = shape("4x1 + x2 <= 14; 2/3 x1 + x2 <= 3; x1 + x2 <= 11/2")
    assert polygon.around() == ((0, 0), (0, 3), (Q(33, 10), Q(4, 5)), (Q(7, 2), 0))
    assert polygon.is_bounded


def test_an_unbounded_region_has_its_rays_and_its_finite_edges():
    strip = shape("x1 - x2 <= 1; -x1 + x2 <= 2")
    assert strip.vertices == ((0, 0), (0, 2), (1, 0))
    assert strip.rays == ((1, 1),)
    assert strip.edges == (((0, 0), (0, 2)), ((0, 0), (1, 0)))


def test_a_region_that_holds_a_line_has_no_vertex():
    band = shape("x1 + x2 <= 2; x1 + x2 >= -1; free x1, x2")
    assert (band.vertices, band.rays, band.dimension) == ((), (), 2)
    assert band.lines in (((1, -1),), ((-1, 1),))
    assert sorted(map(sum, band.points)) == [-1, 2]


def test_a_segment_a_point_and_nothing():
    segment, point = shape("x1 + x2 = 4; x1 <= 3"), shape("x1 + x2 <= 2; x1 >= 1; x2 >= 1")
    assert (segment.dimension, segment.edges) == (1, (((0, 4), (3, 1)),))
    assert (point.dimension, point.vertices, point.edges) == (0, ((1, 1),), ())
    nothing = shape("x1 - x2 <= 1; -x1 + x2 <= -2")
    assert (nothing.is_empty, nothing.dimension, nothing.rays) == (True, -1, ())


def test_a_sliver_far_thinner_than_a_float_keeps_its_four_vertices():
    sliver = shape("x1 >= 1; x1 <= 1 + 1e-60; x2 <= 1e60")
    assert set(sliver.vertices) == {(x, y) for x in (1, 1 + Q(1, 10**60)) for y in (0, 10**60)}


def test_crossings_leave_out_parallel_lines():
    planes = [wall.plane for wall in walls("x1 + x2 <= 1; x1 + x2 <= 2")]
    assert crossings(planes) == {(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)}


def _share_an_edge(size, sides, one, other):
    """The planes through both leave just one direction free."""
    normals = [side.normal for side in sides if not side.slack(one) and not side.slack(other)]
    step = [b - a for a, b in zip(one, other, strict=True)]
    squares = ([step, *map(list, chosen)] for chosen in combinations(normals, size - 1))
    return any(DomainMatrix.from_list(rows, QQ).det() for rows in squares)


def test_vertices_edges_and_rays_agree_with_brute_force():
    dimensions = set()
    for seed in range(150):
        size, sides = random_halfspaces(seed)
        found = Polyhedron.whole(size).cut(*sides)
        expected = sorted(corners(size, sides))
        assert list(found.vertices) == expected, seed
        edges = [pair for pair in combinations(expected, 2) if _share_an_edge(size, sides, *pair)]
        assert list(found.edges) == edges, seed
        assert all(inner(side.normal, ray) <= 0 for side in sides for ray in found.rays), seed
        if expected:
            rebuilt = hull(size, found.vertices, found.rays)
            assert all(map(found.contains, corners(size, rebuilt.halfspaces))), seed
            assert (rebuilt.vertices, rebuilt.rays) == (found.vertices, found.rays), seed
        dimensions.add(found.dimension)
    assert dimensions >= {-1, 1, 2, 3}
