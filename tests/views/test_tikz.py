"""Figures as TikZ: everything is where the SVG has it, and nothing unknown is passed over."""

import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from app.examples import examples
from app.lp.numbers import Q
from app.lp.problem import Constraint, Problem, Relation, Sense, Variable
from app.render.latex import escaped
from app.render.tikz import UnknownSvg, picture
from app.views.figures import (
    Scene,
    TreeNode,
    Visit,
    bases_figure,
    can_draw,
    objective_figure,
    region_figure,
    tree_figure,
)
from tests.examples.lessons import NETWORKS, TABLES
from tests.views.figures.drawing import Drawing, pixels
from tests.views.figures.scenes import (
    graphs_of,
    networks_of,
    nodes_of,
    scenes_of,
    turns_of,
    typed,
    visits_of,
)

HOSTILE = "}\\x%$#&_^~];\n\n"


def commands(markup):
    """What is drawn for this markup, without the picture's opening and closing."""
    lines = picture(f'<svg viewBox="0 0 99 99">{markup}</svg>', escaped).splitlines()
    return [line for line in lines[1:-1] if not line.startswith((r"\definecolor", r"\clip"))]


def coordinates(command):
    return [(float(x), float(y)) for x, y in re.findall(r"\(([-\d.]+),([-\d.]+)\)", command)]


def figures_of(slug):
    if slug in TABLES:
        return graphs_of(slug)
    if slug in NETWORKS:
        return networks_of(slug)
    states = [turn.state for turn in turns_of(slug)]
    figures = [bases_figure(visits_of(states)), objective_figure(visits_of(states), "z")]
    if can_draw(typed(slug)):
        figures += map(region_figure, scenes_of(slug))
    if nodes := nodes_of(states[-1]):
        figures.append(tree_figure(nodes, "z"))
    return figures


def hostile_figures():
    visits = [Visit(0, Q(1), (HOSTILE[:4],), HOSTILE, current=True)]
    nodes = [
        TreeNode(0, None, "", Q(1), "branched", None),
        TreeNode(1, 0, HOSTILE, None, "open", ""),
    ]
    figures = [bases_figure(visits), objective_figure(visits, HOSTILE), tree_figure(nodes, HOSTILE)]
    for size in (2, 3):
        terms = {f"{HOSTILE}{j}": Q(1) for j in range(size)}
        rows = (Constraint(HOSTILE, terms, Relation.LE, Q(4)),)
        problem = Problem(Sense.MAX, terms, rows, tuple(map(Variable, terms)))
        figures.append(region_figure(Scene(replace(problem, objective_name=HOSTILE))))
    return figures


@pytest.mark.parametrize("slug", examples())
def test_every_gallery_figure_keeps_its_labels_and_lines_in_place(slug):
    for figure in figures_of(slug):
        drawn, tikz = Drawing(figure), picture(figure.svg, escaped)
        assert "<U+" not in tikz
        assert set(re.findall(r"=(svg\w+)", tikz)) == set(re.findall(r"color\{(\w+)", tikz))
        labels = [coordinates(line)[0] for line in tikz.splitlines() if line.startswith(r"\node")]
        texts = [text for text in drawn.texts() if any(text.itertext())]
        for label, text in zip(labels, texts, strict=True):
            expected = drawn.placed(text, float(text.get("x")), float(text.get("y")))
            assert label == pytest.approx(expected, abs=0.011)
        outlines = [coordinates(line) for line in tikz.splitlines() if line.startswith(r"\path")]
        for role in ("edge", "axis", "path", "move", "branch", "cut"):
            assert all(pixels(line) in outlines for line in drawn.parts(role))


def test_transforms_apply_from_the_innermost_outwards():
    inner = '<path d="M0 0L5 0" stroke="#000" stroke-width="2" transform="scale(2)"/>'
    [line] = commands(f'<g transform="translate(10 20) rotate(90)">{inner}</g>')
    assert coordinates(line) == [(10, 20), (10, 30)]
    assert "line width=3pt" in line


def test_a_path_has_moves_lines_dots_and_closings():
    [line] = commands('<path d="M1 2L3 -4H7ZM5 6h0h1e1"/>')
    assert line.endswith("] (1,2) -- (3,-4) -- (7,-4) -- cycle (5,6) -- (5,6) -- (15,6);")


def test_a_rectangle_is_rounded_by_at_most_half_its_height():
    [line] = commands('<rect x="1" y="2" width="30" height="8" rx="9"/>')
    assert coordinates(line) == [(1, 2), (31, 2), (31, 10), (1, 10)]
    assert "rounded corners=3pt" in line


@pytest.mark.parametrize(
    ("dashes", "pattern"),
    [
        ("8 4", "on 6pt off 3pt"),
        ("4", "on 3pt off 3pt"),
        ("8,4,0,4", "on 6pt off 3pt on 0pt off 3pt"),
    ],
)
def test_dashes_keep_their_lengths(dashes, pattern):
    [line] = commands(f'<path d="M0 0H9" stroke="#000" stroke-dasharray="{dashes}"/>')
    assert f"dash pattern={pattern}]" in line


def test_each_kind_of_opacity_is_kept_apart():
    look = 'fill="#1f5fbf" fill-opacity="0.2" stroke="#fff" stroke-opacity="0.6" opacity="0.4"'
    opening, line, closing = commands(f'<circle r="4" {look}/>')
    assert "opacity=0.4, transparency group" in opening and closing == r"\end{scope}"
    assert "fill=svg1F5FBF, fill opacity=0.2, draw=svgFFFFFF, draw opacity=0.6" in line


def test_a_child_inherits_its_style_unless_it_has_its_own():
    first, second = commands('<g fill="#111"><circle r="1"/><circle r="1" fill="#222"/></g>')
    assert "fill=svg111111" in first and "fill=svg222222" in second


@pytest.mark.parametrize(
    "markup",
    [
        '<g display="none"><circle r="1"/><text>hint</text></g>',
        '<circle r="17" fill="none" pointer-events="all"/>',
        '<path d="M0 0L1 1L2 0Z" fill-opacity="0" opacity="0.4"/>',
        '<path d="" stroke="#000"/>',
        "<title>Words</title>",
    ],
)
def test_what_does_not_show_is_not_drawn(markup):
    assert commands(markup) == []


def test_a_label_keeps_its_anchor_slope_and_italics():
    words = '<tspan font-style="italic">x</tspan>₁ ≤ 4 ★'
    [line] = commands(f'<text text-anchor="end" transform="rotate(30)">{words}</text>')
    # SVG turns clockwise, and TikZ the other way.
    assert "anchor=base east" in line and "rotate=-30" in line
    assert line.endswith(r"{\textit{x}${}_{1}$ $\le$ 4 $\star$};")


def test_hostile_names_stay_text():
    for figure in hostile_figures():
        tikz = picture(figure.svg, escaped)
        assert r"\}\textbackslash{}" in tikz
        bare = re.sub(r"\\[{}%#&]", "", tikz)
        assert r"\x" not in bare and "\n\n" not in bare and not set("%#&") & set(bare)
        assert all(line.count("{") == line.count("}") for line in bare.splitlines())


@pytest.mark.parametrize(
    "markup",
    [
        '<ellipse rx="1" ry="2"/>',
        '<svg viewBox="0 0 1 1"/>',
        "<tspan>astray</tspan>",
        '<circle r="1"><animate/></circle>',
        '<circle r="1" style="fill: red"/>',
        '<circle r="1" display="block"/>',
        '<circle r="1" fill="red"/>',
        '<circle r="1em"/>',
        '<circle r="1" paint-order="stroke"/>',
        '<rect width="9" height="9" ry="2"/>',
        '<path d="M0 0C1 1 2 2 3 3"/>',
        '<path d="M0 0 1 1"/>',
        '<path d="0 0"/>',
        '<path d="M0 0H1" stroke="#000" stroke-linecap="arrow"/>',
        '<path d="M0 0H1" stroke="#000" stroke-dasharray="5%"/>',
        '<g transform="skewX(9)"/>',
        '<g transform="scale(1 2)"/>',
        '<g transform="rotate(9 1 1)"/>',
        '<text font-weight="bold">a</text>',
        '<text stroke="#000">a</text>',
        '<text><tspan font-style="oblique">a</tspan></text>',
    ],
)
def test_anything_unknown_is_an_error(markup):
    with pytest.raises(UnknownSvg):
        commands(markup)


@pytest.mark.parametrize("root", ["", 'viewBox="1 1 9 9"', 'viewBox="0 0 9 9" width="18"'])
def test_a_shifted_or_stretched_view_is_an_error(root):
    with pytest.raises(UnknownSvg):
        picture(f"<svg {root}/>", escaped)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_each_kind_of_figure_compiles_with_tikz_alone(tmp_path):
    if subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("TikZ is not installed")
    slugs = ("gass", "polytope", "branch-and-bound", "both-infeasible")
    figures = [*hostile_figures(), *(figure for slug in slugs for figure in figures_of(slug))]
    body = "\n\n".join(picture(figure.svg, escaped) for figure in figures)
    opening = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "figures.tex").write_text(f"{opening}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
    assert "Missing character" not in (tmp_path / "figures.log").read_text("latin-1")
