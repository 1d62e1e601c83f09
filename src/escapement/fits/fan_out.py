"""Run independent fits in this process, on the local cores, or on a Dask cluster."""

from collections.abc import Callable, Iterable
from time import perf_counter
from typing import Any

from escapement.errors import EscapementError
from escapement.fits.group import Group, Row
from escapement.progress import bar
from escapement.settings.workspace import ComputeSettings

Fit = Callable[[Group], Iterable[Row]]

# Starting workers takes seconds, so less work than this stays in the process.
WORTH_SHARING_SECONDS = 10.0


def fan_out(fit: Fit, groups: list[Group], compute: ComputeSettings) -> list[list[Row]]:
    """Each group's rows, in order. They are the same wherever they were computed."""
    if not groups:
        return []
    title = fit.__name__.strip("_").removeprefix("fit_").replace("_", " ")
    with bar(f"Fitting {title}", "fit", len(groups)) as shown:
        if compute.dask_scheduler:
            return _on_cluster(fit, groups, compute.dask_scheduler, shown)
        return _here(fit, groups, compute, shown)


def _here(fit: Fit, groups: list[Group], compute: ComputeSettings, shown: Any) -> list[list[Row]]:
    # The first fit pays for imports and compiling, so it is not timed.
    results = [_run(fit, groups[0])]
    shown.update()
    started = perf_counter()
    for timed, group in enumerate(groups[1:], 1):
        results.append(_run(fit, group))
        shown.update()
        elapsed, rest = perf_counter() - started, groups[timed + 1 :]
        if (
            compute.workers != 1
            and elapsed > 0.5
            and elapsed / timed * len(rest) > WORTH_SHARING_SECONDS
        ):
            return results + _in_parallel(fit, rest, compute.workers or -1, shown)
    return results


def _run(fit: Fit, group: Group) -> list[Row]:
    try:
        return list(fit(group))
    except Exception as error:
        place = ", ".join(map(str, group.key.values()))
        raise RuntimeError(f"{fit.__name__} failed for {place}: {error!r}") from error


def _in_parallel(fit: Fit, groups: list[Group], workers: int, shown: Any) -> list[list[Row]]:
    from joblib import Parallel, delayed

    results = []
    parallel = Parallel(n_jobs=workers, return_as="generator")
    for rows in parallel(delayed(_run)(fit, group) for group in groups):
        results.append(rows)
        shown.update()
    return results


def _on_cluster(fit: Fit, groups: list[Group], scheduler: str, shown: Any) -> list[list[Row]]:
    from joblib import parallel_config

    try:
        from distributed import Client
    except ImportError:
        raise EscapementError(
            'compute.dask_scheduler needs Dask. From the repository: pip install ".[dask]"'
        ) from None
    try:
        client = Client(scheduler, timeout=30)
    except (OSError, ValueError) as error:
        raise EscapementError(
            f"The Dask scheduler at {scheduler} does not answer: {error}. "
            "Start it, or remove compute.dask_scheduler from escapement.yml."
        ) from None
    with client, parallel_config(backend="dask"):
        return _in_parallel(fit, groups, -1, shown)
