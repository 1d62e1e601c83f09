"""Find the sample sizes for a study."""

import argparse
from collections.abc import Callable
from math import ceil
from pathlib import Path

from escapement.cli.output import add_format, say, show
from escapement.errors import EscapementError, UsageError
from escapement.estimators import planning
from escapement.estimators.estimate import NotEstimable
from escapement.workspace import Workspace

Rows = list[dict[str, object]]

# Each year's weeks as shares of that year, so that a strong run does not outvote the others.
# A season cut short would swell its weeks, so it is used only if named, or if none is complete.
_PAST_CPUE = """
    with weeks as (
        select year, stat_week, week_start - make_date(year, 1, 1) as day,
            concat_ws(', ', site, method) as series,
            if(count(cpue) over (partition by year, site, method) > 0, cpue, observed) as abundance,
            (year, series, size_class) in (
                select (year, concat_ws(', ', site, method), size_class) from site_counts
                where stock = $stock and not is_complete
            ) as is_short
        from weekly_counts
        where stock = $stock and days_counted > 0
            and ($site is null or lower(site) = lower($site))
            and ($years is null or list_contains($years, year))
        qualify rank() over (
            order by method not in ('fish_wheel', 'test_net'), $years is null and is_short
        ) = 1
    ),
    shares as (
        select *, greatest(abundance, 0) / sum(greatest(abundance, 0)) over season as share
        from weeks
        window season as (partition by year, series)
        qualify sum(abundance) over season > 0
    )
    select stat_week, sum(share), list(distinct year), list(distinct series)
    from shares group by stat_week order by avg(day)"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    studies = parser.add_subparsers(title="what to plan", metavar="WHAT", required=True)

    def study(name: str, plan: Callable[[argparse.Namespace], Rows]) -> argparse.ArgumentParser:
        each = studies.add_parser(name, help=plan.__doc__, description=plan.__doc__)
        each.add_argument("-w", "--workspace", type=Path, default=argparse.SUPPRESS, metavar="DIR")
        _add_share(each, "--confidence", 0.95, "the chance of being within the precision")
        add_format(each)
        each.set_defaults(plan=plan)
        return each

    for name, other, plan in [
        ("marks", "inspected", _marks),
        ("inspections", "marked", _inspections),
    ]:
        each = study(name, plan)
        each.add_argument(
            "--run",
            dest="run_size",
            type=float,
            required=True,
            metavar="N",
            help="the run expected",
        )
        each.add_argument(
            f"--{other}", type=float, required=True, metavar="N", help=f"fish {other}"
        )
        _add_share(each, "--precision", 0.25, "how near the run, as a share of it")

    ages, proportion, radio = (
        study("ages", _ages),
        study("proportion", _proportion),
        study("radio", _radio),
    )
    size = radio.add_mutually_exclusive_group()
    for options in (ages, proportion, size):
        _add_share(options, "--precision", 0.05, "how near the true proportion")
    for each in (ages, proportion):
        _add_share(each, "--unreadable", 0, "the share of samples that give no answer")
    for each in (proportion, radio):
        _add_share(each, "--proportion", 0.5, "the proportion expected")
    size.add_argument("--tags", type=int, metavar="N", help="the tags on hand")
    _add_share(radio, "--dropout", 0, "the share of tagged fish that drop out")
    _add_share(radio, "--harvest-rate", 0, "the share of the rest that is harvested")
    radio.add_argument("--stock", help="spread the tags over weeks by this stock's past CPUE")
    radio.add_argument("--site", help="the site whose CPUE to use (default: all)")
    radio.add_argument("--years", type=int, nargs="+", metavar="YEAR", help="(default: all)")


def _add_share(
    options: "argparse._ActionsContainer", flag: str, default: float, about: str
) -> None:
    options.add_argument(
        flag, type=share, default=default, metavar="SHARE", help=f"{about} (default: {default})"
    )


def share(text: str) -> float:
    """A share, written as 0.25 or as 25%."""
    return float(text[:-1]) / 100 if text.endswith("%") else float(text)


def run(args: argparse.Namespace) -> None:
    try:
        rows = args.plan(args)
    except NotEstimable as error:
        raise UsageError(str(error)) from None
    show(list(rows[0]), [list(row.values()) for row in rows], args.format)


def _marks(args: argparse.Namespace) -> Rows:
    """Fish to mark, for a mark-recapture estimate of a given precision."""
    return _two_events(args, "marks", args.inspected)


def _inspections(args: argparse.Namespace) -> Rows:
    """Fish to inspect, for a mark-recapture estimate of a given precision."""
    return _two_events(args, "inspections", args.marked)


def _two_events(args: argparse.Namespace, name: str, other_event: float) -> Rows:
    size = planning.robson_regier(args.run_size, other_event, args.precision, args.confidence)
    recaptures = size * other_event / args.run_size
    if recaptures < 7:
        say("With under 7 recaptures expected, the estimate is biased and this size is rough.")
    return [{name: ceil(size), "unrounded": size, "expected_recaptures": recaptures}]


def _ages(args: argparse.Namespace) -> Rows:
    """Fish to sample, for all the proportions of an age composition at once."""
    size = planning.multinomial_sample_size(args.precision, args.confidence, args.unreadable)
    return [{"samples": ceil(size), "unrounded": size}]


def _proportion(args: argparse.Namespace) -> Rows:
    """Fish to sample, for one proportion such as females."""
    size = planning.binomial_sample_size(
        args.precision, args.confidence, args.unreadable, args.proportion
    )
    return [{"samples": ceil(size), "unrounded": size}]


def _radio(args: argparse.Namespace) -> Rows:
    """Radio tags, allowing for dropout and harvest, and their spread over the weeks."""
    if not args.stock and (args.site or args.years):
        raise UsageError("--site and --years choose among a stock's counts. Add --stock STOCK.")
    left = planning.effective_tags(1, args.dropout, args.harvest_rate)
    needed = planning.binomial_sample_size(args.precision, args.confidence, 0, args.proportion)
    tags = ceil(needed / left) if args.tags is None else args.tags
    precision = planning.binomial_precision(tags * left, args.confidence, args.proportion)
    if not args.stock:
        return [{"tags": tags, "effective_tags": tags * left, "precision": precision}]
    cpue = _past_cpue(args)
    say(f"Of {tags:,} tags, {tags * left:,.0f} should spawn, for a precision of {precision:.3f}.")
    return [
        {"stat_week": week, "share": cpue[week] / sum(cpue.values()), "tags": n}
        for week, n in planning.spread_over_weeks(tags, cpue).items()
    ]


def _past_cpue(args: argparse.Namespace) -> dict[int, float]:
    from escapement.warehouse.query import known_stock, open_warehouse

    with open_warehouse(Workspace.open(args.workspace), say) as warehouse:
        stock = known_stock(warehouse, args.stock)
        chosen = {"stock": stock, "site": args.site, "years": args.years}
        weeks = warehouse.execute(_PAST_CPUE, chosen).fetchall()
    years, series = (sorted({each for week in weeks for each in week[i]}) for i in (2, 3))
    missing = [str(year) for year in args.years or [] if year not in years]
    if missing or not weeks:
        when = f" in {', '.join(missing)}" if missing else ""
        where = f' at "{args.site}"' if args.site else ""
        raise EscapementError(
            f"{stock} has no daily or weekly counts{where}{when}. "
            "Load them as counts and build, or choose others with --site and --years."
        )
    say(
        f"Weeks are weighted by CPUE, or by the count in years with no effort, of "
        f"{'; '.join(series)} in {', '.join(map(str, years))}."
    )
    return {week: weight for week, weight, *_ in weeks}
