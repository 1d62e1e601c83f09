"""Write the report: an index, and a page for each stock."""

import json
from collections.abc import Iterable
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from escapement.database import Connection, records
from escapement.errors import plural
from escapement.files import delivering, safe_names
from escapement.names import slug
from escapement.progress import counting
from escapement.report.blocks import Warnings
from escapement.report.drawing import report_style
from escapement.report.headlines import headlines
from escapement.report.sections import (
    abundance,
    broods,
    forecast,
    mark_recapture,
    production,
    record,
    timing,
)
from escapement.warehouse.by_stock import Stock, each_stock
from escapement.warehouse.caveats import caveat_lines, caveats_of, own_caveats
from escapement.warehouse.query import chosen_stocks, open_warehouse
from escapement.workspace import Progress, Workspace, silent

SECTIONS = {
    "Escapement": abundance.escapement,
    "Index counts": abundance.index_counts,
    "Goals": abundance.adopted_goals,
    "Harvest": abundance.total_run,
    "Brood table": broods.brood_table,
    "Age composition": broods.age_composition,
    "Run timing": timing.run_timing,
    "Spawner-recruit": production.spawner_recruit,
    "Forecast": forecast.forecast,
    "Mark-recapture": mark_recapture.mark_recapture,
    "Methods": record.methods,
    "Data findings": record.data_findings,
    "Sources": record.sources,
}
# The figures whose warnings open each section.
_SUBJECTS = {
    "Escapement": ("escapement",),
    "Index counts": ("counts",),
    "Goals": ("goals",),
    "Harvest": ("run",),
    "Brood table": ("brood",),
    "Age composition": ("composition",),
    "Run timing": ("counts",),
    "Spawner-recruit": ("spawner_recruit",),
    "Forecast": ("forecasts",),
    "Mark-recapture": ("mark_recapture",),
}


def write_report(
    workspace: Workspace, out: Path, named: Iterable[str] = (), progress: Progress = silent
) -> Path:
    """Report on the named stocks, or all. Returns the index."""
    templates = Environment(
        loader=PackageLoader("escapement.report"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["slug"] = slug
    with open_warehouse(workspace, progress) as warehouse:
        stocks = each_stock(warehouse, chosen_stocks(warehouse, named))
        names = safe_names((stock.key for stock in stocks), taken=["index"])
        templates.globals["made_by"] = _made_by(workspace, warehouse)
        progress(f"Drawing {plural(len(stocks), 'stock')}.")
        with delivering(out) as folder, report_style():
            entries = []
            for stock in counting(stocks, "Drawing", "stock", progress):
                entry = stock.rows("stocks")[0] | {
                    "file": f"{names[stock.key]}.html",
                    "facts": headlines(stock),
                }
                page = templates.get_template("stock.html").render(stock=entry, **_parts(stock))
                (folder / entry["file"]).write_text(page, encoding="utf-8")
                entries.append(entry)
            index = templates.get_template("index.html").render(stocks=entries)
            (folder / "index.html").write_text(index, encoding="utf-8")
    return out / "index.html"


def _parts(stock: Stock) -> dict[str, object]:
    """The sections, each led by its warnings; the warnings that none shows; and every caveat."""
    sections, shown = {}, set()
    for title, blocks_of in SECTIONS.items():
        if blocks := blocks_of(stock):
            warnings = caveats_of(stock, *_SUBJECTS.get(title, ()), level="warning")
            if title == "Forecast":  # Those of past years' forecasts would bury the coming one's.
                year = forecast.coming_forecasts(stock)[0]["year"]
                warnings = [row for row in warnings if row["year"] in (year, None)]
            shown |= {row["text"] for row in warnings}
            sections[title] = [Warnings(caveat_lines(warnings))] * bool(warnings) + blocks
    warnings = own_caveats(stock, level="warning")
    return {
        "sections": sections,
        "other_warnings": caveat_lines(row for row in warnings if row["text"] not in shown),
        "all_warnings": caveat_lines(warnings, max_alike=None),
        "all_notes": caveat_lines(own_caveats(stock, level="note"), max_alike=None),
    }


def _made_by(workspace: Workspace, warehouse: Connection) -> str:
    [build] = records(warehouse, "from provenance.build")
    loads = records(warehouse, "from provenance.loads order by load_id desc limit 1")
    parts = [f"Made by escapement {build['version']} with seed {build['seed']}"]
    parts += [
        f"from loads up to number {last['load_id']} ({last['loaded_at']:%Y-%m-%d})"
        for last in loads
    ]
    if workspace.manifest_file.exists():
        parts.append(f"release {json.loads(workspace.manifest_file.read_bytes())['name']}")
    return ", ".join(parts) + "."
