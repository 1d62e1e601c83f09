"""What a correction takes the place of, and what it drops with nothing in its place."""

from escapement.database import Connection, quote
from escapement.errors import plural
from escapement.ledger.schema import DETAILS, slice_parts, standing_slices
from escapement.ledger.write import Load

_MOST_NAMED = 5


def what_it_replaces(ledger: Connection, load_id: int, load: Load) -> list[str]:
    """Lines for the user about the load just written. With a misspelt site, it replaces nothing."""
    if load.mode not in ("replace", "amend"):
        return []
    ledger.execute(
        f"""create or replace temp table replaced as
        from ({standing_slices(f"load_id < {load_id} and loads.kind = '{load.kind}'")})
        anti join current_slices using (load_id, slice_id)"""
    )
    loads = ledger.execute(
        "select distinct load_id, load_id in (select load_id from current_slices) "
        "from replaced order by all"
    ).fetchall()
    parts = [f"{'part of ' if is_partly else ''}load {old}" for old, is_partly in loads]
    nothing = "nothing, because no loaded slice overlaps it, and so its rows are added"
    lines = [f"{load.file_name}: it replaces {', '.join(parts) or nothing}."]
    if loads and (dropped := _dropped(ledger, load_id) or _shortened(ledger, load_id, load.kind)):
        more = f", and {len(dropped) - _MOST_NAMED} more" if len(dropped) > _MOST_NAMED else ""
        amend = ", or with --amend to keep other size classes and methods" * (load.mode != "amend")
        lines.append(
            f"Warning: {load.file_name} drops {'; '.join(dropped[:_MOST_NAMED])}{more}. If that is "
            f"not meant, run `escapement undo {load_id}`, and load a file that is whole{amend}."
        )
    return lines


def _dropped(ledger: Connection, load_id: int) -> list[str]:
    """The replaced sites, fisheries, size classes and methods that the new load does not name."""
    names = [quote(name) for name in (*slice_parts(), *DETAILS)]
    same = " and ".join(f"old.{n} is not distinct from new.{n}" for n in ("stock", "year", *names))
    rows = ledger.execute(
        f"""
        select distinct concat_ws(' ', stock, year) || ': ' || coalesce(
            nullif(concat_ws(', ', {", ".join(names)}), ''), 'the undivided figure'
        )
        from replaced as old
        anti join (from slices where load_id = ?) as new on {same}
        where old.is_blank is not true
        order by all
        """,
        [load_id],
    ).fetchall()
    return [text for (text,) in rows]


def _shortened(ledger: Connection, load_id: int, kind: str) -> list[str]:
    """The stock-years left with fewer rows, as when a few days correct a whole season."""
    rows = ledger.execute(
        f"""
        select concat_ws(' ', stock, year), count(*) filter (load_id != $id) as n_old,
            count(*) filter (load_id = $id) as n_new
        from {quote(kind)}
        where load_id = $id or (load_id, slice_id) in (select (load_id, slice_id) from replaced)
        group by all having n_new < n_old order by all
        """,
        {"id": load_id},
    ).fetchall()
    return [
        f"{year}: {n_old - n_new:,} of its {plural(n_old, 'row')}" for year, n_old, n_new in rows
    ]
