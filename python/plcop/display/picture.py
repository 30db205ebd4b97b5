"""A tableau as an SVG picture: each goal above the goals that solving it left."""

from xml.etree.ElementTree import Element, SubElement, tostring

from plcop.display.readable import Node

CHARACTER, GAP, LEVEL, MARGIN = 7.3, 22, 66, 12


def tableau_svg(root: Node) -> str:
    order = [(root, 0)]
    for node, depth in order:
        order += [(child, depth + 1) for child in node.children]
    widths: dict[int, float] = {}
    for node, _ in reversed(order):
        own = CHARACTER * max(len(node.literal), len(node.reason)) + GAP
        widths[id(node)] = max(own, sum(widths[id(child)] for child in node.children))

    width, height = widths[id(root)] + 2 * MARGIN, order[-1][1] * LEVEL + 34 + 2 * MARGIN
    picture = Element(
        "svg",
        {"font-family": "monospace", "font-size": "12", "text-anchor": "middle"},
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.0f}",
        height=f"{height:.0f}",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
    )
    SubElement(picture, "rect", width="100%", height="100%", fill="white")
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
