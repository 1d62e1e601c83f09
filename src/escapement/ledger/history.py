"""List the loads, and retract one."""

from datetime import UTC, datetime
from typing import Any

from escapement.errors import EscapementError
from escapement.ledger.schema import open_ledger, overlap
from escapement.workspace import Progress, Workspace, silent

_HISTORY = """
    with covered as (
        select
            load_id,
            count(*) as n_slices,
            count(standing.load_id) as n_standing,
            if(count(distinct slices.stock) > 3, count(distinct slices.stock) || ' stocks',
                string_agg(distinct slices.stock, ', ' order by slices.stock)) as stocks,
            min(slices.year) || if(max(slices.year) > min(slices.year), '-' || max(slices.year), '')
                as years
        from slices left join current_slices as standing using (load_id, slice_id)
        group by load_id
    )
    select
        load_id,
        strftime(loaded_at, '%Y-%m-%d %H:%M') as loaded_at_utc,
        kind,
        file_name,
        stocks,
        years,
        n_rows,
        (select count(*) from findings where findings.load_id = loads.load_id) as n_findings,
        mode,
        case
            when load_id in (select load_id from retractions) then 'undone'
            when n_standing = 0 then 'replaced'
            when n_standing < n_slices then 'partly replaced'
            else 'in force'
        end as status
    from loads join covered using (load_id)
    order by load_id
"""


def history(workspace: Workspace, progress: Progress = silent) -> tuple[list[str], list[Any]]:
    """The column names, and a row for every load there has been."""
    with workspace.writing("a look at the history", progress), open_ledger(workspace) as ledger:
        result = ledger.sql(_HISTORY)
        return result.columns, result.fetchall()


def undo(workspace: Workspace, load_id: int, progress: Progress = silent) -> list[str]:
    """Retract a load. Nothing is deleted, and whatever it replaced is in force again."""
    with workspace.writing("an undo", progress), open_ledger(workspace) as ledger:
        files = dict(ledger.execute("select load_id, file_name from loads").fetchall())
        if load_id not in files:
            raise EscapementError(f"There is no load {load_id}. List them with: escapement history")
        if ledger.execute("from retractions where load_id = ?", [load_id]).fetchall():
            return [f"Load {load_id} is already undone."]
        ledger.begin()
        ledger.execute("create temp table before as from current_slices")
        now = datetime.now(UTC).replace(tzinfo=None)
        ledger.execute("insert into retractions values (?, ?)", [load_id, now])
        ledger.execute(
            "create temp table back as "
            "from current_slices anti join before using (load_id, slice_id)"
        )
        restored = ledger.execute("select distinct load_id from back order by all").fetchall()
        doubled = ledger.execute(
            f"""
            select distinct back.load_id, later.load_id
            from back join current_slices as later
                on later.load_id > ? and {overlap("back", "later")} and later.is_blank is not true
            order by all
            """,
            [load_id],
        ).fetchall()
        listed = ledger.execute("select path from listings where load_id = ?", [load_id]).fetchall()
        ledger.commit()
    return [
        f"Load {load_id}, from {files[load_id]}, is undone.",
        *(f"Load {back}, from {files[back]}, is in force again." for (back,) in restored),
        *(
            f"Load {later} now adds to load {back}. Check that it should."
            for back, later in doubled
        ),
        *(
            f"The next update loads {path} again, unless it leaves loads.yml. Correct it first."
            for (path,) in listed
        ),
        "The warehouse changes at the next: escapement build",
    ]
