"""The HTML pages, each of which needs no other file."""

from pathlib import Path

from jinja2 import Environment, PackageLoader

from plcop.base.files import write_whole


def write_page(template: str, page: Path, /, **values: object) -> None:
    templates = Environment(loader=PackageLoader("plcop.reports", "."), autoescape=True)
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    write_whole(page, templates.get_template(template).render(values).encode(errors="replace"))
