"""Run a fit for each group of a frame, reusing the results of groups that have not changed."""

import hashlib
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path

import polars as pl

import escapement
from escapement.fits.fan_out import Fit, fan_out
from escapement.fits.group import Group, Schema, typed
from escapement.settings.workspace import Settings
from escapement.warehouse.settings_table import settings_from, workspace_in_build

_DIGEST = "_digest"


def for_each(
    rows: pl.DataFrame,
    by: Iterable[str],
    fit: Fit,
    schema: Schema,
    settings: pl.DataFrame,
    **related: pl.DataFrame,
) -> pl.DataFrame:
    """The rows of every fit, each with its group's key.

    `by` includes `stock`. `fit` is a module-level function, and `settings` is `int_settings`. Each
    related frame reaches the fit cut to the group, by whichever of the `by` columns it has.
    """
    resolved = settings_from(settings)
    groups = {_digest(group): group for group in _groups(rows, list(by), related, resolved)}
    file = workspace_in_build().private / "fits" / f"{fit.__module__}.{fit.__name__}.parquet"
    schema = {**schema, _DIGEST: pl.String}
    cached = _read(file, schema)
    kept = cached.filter(pl.col(_DIGEST).is_in(pl.Series(list(groups), dtype=pl.String).implode()))
    known = set(kept[_DIGEST])
    due = {digest: group for digest, group in groups.items() if digest not in known}
    results = fan_out(fit, list(due.values()), resolved.general.compute)
    fitted = typed(
        (
            group.key | row | {_DIGEST: digest}
            for (digest, group), result in zip(due.items(), results, strict=True)
            for row in result
        ),
        schema,
    )
    print(f"{fit.__name__}: {len(due)} fitted, {len(known)} reused", file=sys.stderr)
    frame = pl.concat([kept, fitted])
    if fitted.height:
        file.parent.mkdir(exist_ok=True)
        # A build may be of only some stocks, and the others' fits still hold.
        others = cached.join(rows.select("stock").unique(), "stock", "anti")
        pl.concat([others, frame]).write_parquet(file.with_suffix(".partial"))
        file.with_suffix(".partial").replace(file)
    return frame.drop(_DIGEST)


def _groups(
    rows: pl.DataFrame, by: list[str], related: dict[str, pl.DataFrame], settings: Settings
) -> Iterator[Group]:
    """Rows come sorted, so the order of rows and of loads changes nothing."""
    shared = {name: [c for c in by if c in frame.columns] for name, frame in related.items()}
    parts = {
        name: frame.sort(pl.all()).partition_by(shared[name], as_dict=True)
        for name, frame in related.items()
    }
    for values, own in rows.sort(pl.all()).partition_by(by, as_dict=True).items():
        key = dict(zip(by, values, strict=True))
        cut = {
            name: parts[name].get(tuple(key[c] for c in shared[name]), frame.clear())
            for name, frame in related.items()
        }
        yield Group(
            key, own, cut, settings.of(key["stock"], key.get("year")), settings.general.seed
        )


def _digest(group: Group) -> str:
    """Sums made on several cores differ in their last bits, so figures count to ten digits."""
    rounded = pl.col(pl.Float64).round_sig_figs(10).round(9) + 0.0  # Adding makes -0.0 into 0.0.
    digest = hashlib.sha256(f"{_code()} {group.seed} {group.settings.model_dump_json()}".encode())
    for frame in (group.rows, *group.related.values()):
        digest.update(frame.with_columns(rounded).write_ndjson().encode() + b"\0")
    return digest.hexdigest()


@cache
def _code() -> str:
    """Changes whenever the code behind a fit does."""
    package = Path(escapement.__file__).parent
    digest = hashlib.sha256(" ".join(map(version, ["numpy", "scipy", "numba", "nutpie"])).encode())
    for folder in ("estimators", "fits"):
        for source in sorted((package / folder).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()


def _read(file: Path, schema: Schema) -> pl.DataFrame:
    """The cache is only a saving: one that is missing, damaged or outdated is empty."""
    empty = typed([], schema)
    try:
        frame = pl.read_parquet(file.read_bytes())
    except (OSError, pl.exceptions.PolarsError):
        return empty
    return frame if frame.schema == empty.schema else empty
