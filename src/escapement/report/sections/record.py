"""The methods used, what the loads found, and the files behind the page."""

import re
from collections import defaultdict

from escapement.readable import words
from escapement.report.blocks import Block, Table
from escapement.warehouse.by_stock import Stock
from escapement.warehouse.findings import findings
from escapement.years import year_spans


def methods(stock: Stock) -> list[Block]:
    """Years whose reasons differ only in their figures share a line, with the latest's reason."""
    made = [row for row in stock.rows("escapement_by_size") if row["escapement"] is not None]
    if not made:
        return []
    is_divided = any(row["size_class"] != "all" for row in made)
    missing = [row | {"size_class": ""} for row in stock.rows("escapement", escapement=None)]
    alike = defaultdict(list)
    for row in sorted(made + missing, key=lambda row: row["year"]):
        pattern = re.sub(r"\d[\d,.]*", "", row["reason"] or "")
        alike[row["size_class"], row["method"], pattern].append(row)
    rows = []
    for (size_class, method, _), own in alike.items():
        reason = own[-1]["reason"]
        if any(row["reason"] != reason for row in own):
            reason = f"As in {own[-1]['year']}: {reason}"
        years = year_spans(row["year"] for row in own)
        rows.append([years, size_class * is_divided, words(method) or "none", reason])
    headings = ["Years", "Size", "Method", "Why"]
    notes = ["escapement explain STOCK YEAR gives the whole account of any year."]
    return [Table(headings, rows, headings, "How each escapement was made", notes)]


def data_findings(stock: Stock) -> list[Block]:
    rows = [
        [year_spans(each["years"]), f"{each['n']:,}", each["outcome"], each["place"], each["cause"]]
        for each in findings(stock)
    ]
    headings = ["Years", "Rows", "Outcome", "First at", "Finding"]
    text = [heading for heading in headings if heading != "Rows"]
    notes = ["The mart load_findings has every row."]
    return [Table(headings, rows, text, notes=notes)] if rows else []


def sources(stock: Stock) -> list[Block]:
    rows = [
        [
            s["load_id"],
            s["kind"],
            s["file_name"],
            s["years"],
            s["loaded_at"].date(),
            s["file_hash"][:12],
        ]
        for s in stock.sources()
    ]
    headings = ["Load", "Kind", "File", "Years", "Loaded", "SHA-256 begins"]
    return [Table(headings, rows, headings)] if rows else []
