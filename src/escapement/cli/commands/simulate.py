"""Write simulated mark-recapture seasons, and the truth to check an estimate against."""

import argparse
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import TypeVar

from escapement.cli.output import add_format, say, show
from escapement.errors import EscapementError, UsageError

Number = TypeVar("Number", int, float)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--out",
        type=Path,
        metavar="DIR",
        help="where to write (default: simulated/ in the workspace)",
    )
    add("--stock", default="simulated-chinook", help="its name (default: %(default)s)")
    add("--years", type=_within(1, 100), default=1, metavar="N", help="seasons (default: 1)")
    add("--last-year", type=_within(2000, 2100), default=2020, metavar="YEAR", help="default: 2020")
    add("--seed", type=_within(0, 2**63), default=1, metavar="N", help="default: 1")
    add("--fish", type=_within(1, 5_000_000), metavar="N", help="the run (default: 5000)")
    for option, highest, text in (
        ("--marking-rate", 1.0, "the mean chance of being marked (default: 0.12)"),
        ("--inspection-rate", 1.0, "the mean chance of being inspected (default: 0.18)"),
        ("--tag-loss", 1.0, "the chance that a tag is shed, leaving a second mark (default: 0)"),
        ("--dropout", 0.9, "the chance that a marked fish leaves the river (default: 0)"),
    ):
        add(option, type=_within(0.0, highest), metavar="P", help=text)
    for option, favoured in (("--size-selectivity", "large"), ("--changing-rates", "early")):
        add(
            option,
            nargs="?",
            const="both",
            choices=["neither", "first", "second", "both"],
            help=f"the events that favour {favoured} fish (default: neither; alone: both)",
        )
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    import numpy as np
    import yaml

    from escapement.names import stock_name
    from escapement.simulation import Design, simulate

    if not (stock := stock_name(args.stock)):
        raise UsageError("--stock needs a name, such as simulated-chinook.")
    given = {field.name: getattr(args, field.name, None) for field in fields(Design)}
    design = Design(**{name: value for name, value in given.items() if value is not None})
    years = range(args.last_year - args.years + 1, args.last_year + 1)
    seasons = simulate(stock, years, design, np.random.default_rng(args.seed))

    folder = args.out or args.workspace / "simulated"
    tables = {name: getattr(seasons, name) for name in ("releases", "inspections", "truth")}
    files = {f"{name}.csv": table.write_csv().encode() for name, table in tables.items()}
    if settings := seasons.settings():
        files["dropout.yml"] = yaml.safe_dump({"stocks": {stock: settings}}).encode()
    for name, content in files.items():
        if (path := folder / name).exists() and path.read_bytes() != content:
            raise EscapementError(
                f"{path} is there already, with other data. "
                "Name another folder with --out DIR. Nothing was written."
            )
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)

    show(seasons.truth.columns, seasons.truth.rows(), args.format)
    say(f"Wrote {', '.join(files)} to {folder}. To estimate these simulated seasons:")
    if settings:
        say("  copy dropout.yml into escapement.yml")
    for kind in ("releases", "inspections"):
        say(f'  escapement load {kind} "{folder / kind}.csv" -w "{args.workspace}"')
    say(f'  escapement build -w "{args.workspace}"')


def _within(lowest: Number, highest: Number) -> Callable[[str], Number]:
    def number(text: str) -> Number:
        value = type(lowest)(text)
        if not lowest <= value <= highest:
            raise argparse.ArgumentTypeError(f"{text} is not from {lowest} to {highest}")
        return value

    return number
