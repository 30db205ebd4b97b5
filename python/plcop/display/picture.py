"""Proofs and models as SVG pictures."""

from xml.etree.ElementTree import Element, SubElement, tostring

from plcop.display.readable import Node, ReadableProof

CHARACTER, GAP, LEVEL, MARGIN = 7.3, 22, 66, 12
ROW, ARCS = 19, 90


def _canvas(width: float, height: float, anchor: str) -> Element:
    picture = Element(
        "svg",
        {"font-family": "monospace", "font-size": "12", "text-anchor": anchor},
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.0f}",
        height=f"{height:.0f}",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
    )
    SubElement(picture, "rect", width="100%", height="100%", fill="white")
    return picture


def _page(rows: list[str], left: int, colours: dict[int, str]) -> Element:
    width = left + CHARACTER * max(map(len, rows)) + MARGIN
    picture = _canvas(width, ROW * len(rows) + 2 * MARGIN, "start")
    for place, row in enumerate(rows):
        y, colour = str(MARGIN + 13 + ROW * place), colours.get(place, "black")
        x = left + CHARACTER * (len(row) - len(row.lstrip()))
        text = SubElement(picture, "text", x=f"{x:.1f}", y=y, fill=colour)
        text.text = row.lstrip().replace(" ", "\N{NO-BREAK SPACE}")
    return picture


def text_svg(text: str) -> str:
    return tostring(_page(text.split("\n"), MARGIN, {}), encoding="unicode")


def argument_svg(proof: ReadableProof) -> str:
    """The lines, with an arc from each to those that it rests on."""
    rows: list[str] = []
    places, colours = {}, {}
    for line in proof.lines:
        places[line.number] = len(rows)
        if line.claim == "contradiction" or line.claim.startswith(("case ", "suppose ")):
            colours[len(rows)] = "#17702f" if line.source or line.premises else "#1f5fa8"
        rows += proof.rows(line, 110)
    picture = _page(rows + proof.legend_rows(110), MARGIN + ARCS + 8, colours)
    x = MARGIN + ARCS
    for line in proof.lines:
        end = MARGIN + 9 + ROW * places[line.number]
        SubElement(picture, "circle", cx=str(x), cy=str(end), r="2.5", fill="#555")
        for premise in line.premises:
            start = MARGIN + 9 + ROW * places[premise]
            bend = x - min(1.3 * ARCS, 3.2 * (end - start) ** 0.55)
            arc = f"M{x} {start}C{bend:.0f} {start} {bend:.0f} {end} {x} {end}"
            SubElement(picture, "path", d=arc, stroke="#999", fill="none")
    return tostring(picture, encoding="unicode")


def tableau_svg(root: Node) -> str:
    """Each goal above the goals that solving it left."""
    order = [(root, 0)]
    for node, depth in order:
        order += [(child, depth + 1) for child in node.children]
    widths: dict[int, float] = {}
    for node, _ in reversed(order):
        own = CHARACTER * max(len(node.literal), len(node.reason)) + GAP
        widths[id(node)] = max(own, sum(widths[id(child)] for child in node.children))

    width, height = widths[id(root)] + 2 * MARGIN, order[-1][1] * LEVEL + 34 + 2 * MARGIN
    picture = _canvas(width, height, "middle")
    centres = {id(root): width / 2}
    for node, depth in order:
        x, y = centres[id(node)], MARGIN + 14 + depth * LEVEL
        if node is not root:
            SubElement(picture, "text", x=f"{x:.1f}", y=str(y)).text = node.literal
        colour = "#555" if node.children else "#17702f"
        SubElement(picture, "text", x=f"{x:.1f}", y=str(y + 15), fill=colour).text = node.reason
        left = x - sum(widths[id(child)] for child in node.children) / 2
        for child in node.children:
            centres[id(child)] = left + widths[id(child)] / 2
            left += widths[id(child)]
            line = f"M{x:.1f} {y + 21}L{centres[id(child)]:.1f} {y + LEVEL - 14}"
            SubElement(picture, "path", d=line, stroke="#999")
    return tostring(picture, encoding="unicode")
