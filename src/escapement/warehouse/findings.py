"""A stock's findings, with like ones gathered."""

from escapement.warehouse.by_stock import LOAD_YEARS, Row, Stock

# A finding that belongs to no stock, such as a file's total row, goes to each stock of its load.
_QUERY = """
    with loads as (select distinct load_id, stock from provenance.load_years where is_in_force)
    select
        loads.stock, year, load_id, file_name, rule, outcome, column_name, count(*) as n,
        min({'row': source_row, 'sheet': source_sheet, 'value': value, 'cause': cause}) as first
    from load_findings join loads using (load_id)
    where coalesce(load_findings.stock = loads.stock, true)
    group by all
    order by load_id, rule, outcome, column_name, year"""

_OUTCOMES = {"set_aside": "value set aside", "left_out": "row left out", "warn": "warning"}


def findings(stock: Stock, year: int | None = None) -> list[Row]:
    """A row for each load and rule, with how many rows broke it and the first of them.

    With a year: those of that year, and those of its files that belong to no year.
    """
    rows = stock.rows(_QUERY)
    if year is not None:
        loads = {load["load_id"] for load in stock.rows(LOAD_YEARS, year=year, is_in_force=True)}
        rows = [row for row in rows if row["load_id"] in loads and row["year"] in (year, None)]
    gathered: dict[tuple[object, ...], Row] = {}
    for row in rows:
        key = row["load_id"], row["rule"], row["outcome"], row["column_name"]
        entry = gathered.setdefault(key, _described(row) | {"n": 0, "years": []})
        entry["n"] += row["n"]
        entry["years"] += [] if row["year"] is None else [row["year"]]
    return list(gathered.values())


def _described(row: Row) -> Row:
    first = row["first"]
    place = [
        row["file_name"],
        first["sheet"] and f"sheet {first['sheet']}",
        first["row"] and f"row {first['row']}",
    ]
    value = (
        f'{row["column_name"]} "{first["value"]}": '
        if row["column_name"] and first["value"]
        else ""
    )
    return {
        "place": ", ".join(filter(None, place)),
        "outcome": _OUTCOMES.get(row["outcome"], row["outcome"]),
        "cause": f"{value}{first['cause']}",
    }
