"""Which days one season of counts has missed, and whether they can be filled."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.missed_days import Floats, fill_missed_days, timing_curve
from escapement.estimators.missed_ends import missed_end_error
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema
from escapement.settings.counts import CountsSettings

Days = NDArray[np.intp]

COUNT_SEASON: Schema = {**STOCK_YEAR, **dict.fromkeys(["site", "method", "size_class"], pl.String)}
FILLED_DAYS: Schema = {
    **COUNT_SEASON,
    "day": pl.Int32,
    **dict.fromkeys(["estimate", "variance", "covariance"], pl.Float64),
    "fill_method": pl.String,
    "is_projected": pl.Boolean,
    "shortfall": pl.String,
    "doubt": pl.String,
}

SHORT_GAP_DAYS = 3
# A season has run out if its outermost fifteenth, of three days at least, holds next to no fish.
EDGE_SHARE = 0.01
# Unless other years had this much still to come: then it may be a lull, and the count a minimum.
LULL_SHARE = 0.2
# A start or an end this close to the median of other years is the usual one.
USUAL_WITHIN_DAYS = 2
# An edge with this many times the share of other seasons' edges was cut, however long the season.
HEAVY_EDGE = 2
# A longer gap lies between two runs, or two parts of one, and its neighbours say nothing of it.
LONGEST_GAP_DAYS = 90
# An end that a quarter of other seasons outran by more than this has an error, filled or not.
SHORT_END_DAYS = 7
# Where other seasons had more than a few stragglers to come, an end that is left unfilled errs by
# no more than this many times its last rate, over its days: the run was early.
QUIET_END_RISE = 3
SLIGHT_SHARE = 0.03
# A season is in doubt if its filled ends, or their error, pass these shares of it.
DOUBTFUL_END_SHARE = 0.25
DOUBTFUL_END_ERROR = 0.2
# An end's errors are skewed, and the interval is not. See benchmarks/missed_days.py.
END_WIDENING = 1.3


def fit_missed_days(season: Group) -> list[Row]:
    """A row for each filled day, and one with no day for what bears on the whole season.

    That is a `shortfall`, if it is still short of its run, or else the `variance` that its ends
    have beyond their days' own, and any `doubt`.
    """
    rules = season.settings.counts
    rows = _missed_days(season, rules)
    n_filled = sum("day" in row for row in rows)
    # An agency that estimates missed days has judged the ones it left blank to be past estimating.
    if n_filled and rules.fill is None and season.rows["does_agency_fill"].any():
        return [
            {
                "shortfall": f"the agency estimates missed days at this site, and left {n_filled} "
                "without a figure (set counts.fill to true to fill them)"
            }
        ]
    return rows


def _missed_days(season: Group, rules: CountsSettings) -> list[Row]:
    first_day, table = _laid_out(season, rules)
    is_own = (season.rows["counted_year"] == season.key["year"]).to_numpy()
    counts, history = table[is_own][0], table[~is_own]
    counted = np.flatnonzero(~np.isnan(counts))
    inside = np.arange(counted[0], counted[-1] + 1)
    if (gap := np.diff(counted).max(initial=1) - 1) > LONGEST_GAP_DAYS:
        advice = "if the run crosses New Year, load it with its year in the column year"
        return [{"shortfall": f"nothing was counted for {gap} days in a row ({advice})"}]
    timing, is_short, unseen = None, False, 0.0
    if len(history):
        curve = timing_curve(history)
        whole, unseen, is_short = _with_tails(counts, history, curve, rules)
        # A curve that all but misses the days counted cannot be scaled to them.
        timing = curve if curve[counted].sum() > 0.05 else None
        if len(whole) > len(inside):
            can_fill = rules.fill_tails and timing is not None and not is_short
            if can_fill and (rows := _filled(counts, timing, whole, first_day, rules)):
                return [*rows, *_ends(counts, history, curve, rows, first_day)]
            is_short = True
    rows = _filled(counts, timing, inside, first_day, rules)
    if rows is None:
        shortfall = "too little of the season was counted to fill the rest"
        if len(counted) > 2 and np.median(np.diff(counted)) == 7:
            shortfall += " (if each count is a week's, load it with stat_week and no date)"
        return [{"shortfall": shortfall}]
    shortfall = f"other years had {unseen:.0%} of their fish outside its dates"
    if is_short:
        return [*rows, {"shortfall": shortfall}]
    return rows if timing is None else [*rows, *_ends(counts, history, timing, rows, first_day)]


def _ends(
    counts: Floats, history: Floats, timing: Floats, filled: list[Row], first_day: int
) -> list[Row]:
    """What the ends that were filled, or that other seasons went well into, add to the error."""
    days, counted = np.arange(len(counts)), np.flatnonzero(~np.isnan(counts))
    seen = counts[counted].clip(0).sum()
    variance = in_ends = largest_error = 0.0
    sides = (days < counted[0], days > counted[-1])
    rates = _edge_shares(counts) * seen / _edge_days(len(counted))
    earliest, latest = _reach(history)
    shortfalls = (counted[0] - earliest, latest - counted[-1])
    for is_end, days_short, rate in zip(sides, shortfalls, rates, strict=True):
        own = [row for row in filled if is_end[row["day"] - first_day]]
        if not own and days_short <= SHORT_END_DAYS:
            continue
        fish = sum(row["estimate"] for row in own)
        error = END_WIDENING * missed_end_error(counts, history, timing, is_end, fish)
        if not own and error > SLIGHT_SHARE * seen:
            error = min(error, QUIET_END_RISE * rate * days_short)
        variance += max(error**2 - sum(row["variance"] + row["covariance"] for row in own), 0)
        in_ends, largest_error = in_ends + fish, max(largest_error, error)
    total, doubt = seen + sum(row["estimate"] for row in filled), None
    if in_ends > DOUBTFUL_END_SHARE * total or largest_error > DOUBTFUL_END_ERROR * total:
        years = "one other year" if len(history) == 1 else f"{len(history)} other years"
        doubt = (
            f"counting started late or ended early, and the fish missed ({in_ends / total:.0%} of "
            f"the figure) are judged only from the timing of {years}"
        )
    return [{"variance": variance, "doubt": doubt}] if variance or doubt else []


def _laid_out(season: Group, rules: CountsSettings) -> tuple[int, Floats]:
    """The first day of any season, and each season as a row of days from then."""
    days = [np.array(listed) for listed in season.rows["days"].to_list()]
    first, last = min(d[0] for d in days), max(d[-1] for d in days)
    absent = 0 if rules.absent_days == "zero" else np.nan
    table = np.full((len(days), last - first + 1), absent, dtype=float)
    for row, own, counts in zip(table, days, season.rows["counts"], strict=True):
        row[own - first] = counts.to_numpy()
    return int(first), table


def _with_tails(
    counts: Floats, history: Floats, curve: Floats, rules: CountsSettings
) -> tuple[Days, float, bool]:
    """The season's days with its missed tails, the usual share of fish outside it, and whether it
    is short of fish that no tail should supply.

    A missed tail reaches as far as a quarter of the other seasons did.
    """
    counted = np.flatnonzero(~np.isnan(counts))
    first, last = counted[0], counted[-1]
    starts, ends = _spans(history)
    earliest, latest = _reach(history)
    earliest, latest = min(first, earliest), max(last, latest)
    run = curve[earliest : latest + 1].sum()
    before, after = curve[earliest:first].sum() / run, curve[last + 1 : latest + 1].sum() / run
    shares = np.array([before, after])
    edges = _edge_shares(counts)
    days_short = np.array([first - np.median(starts), np.median(ends) - last])
    is_cut = (days_short > USUAL_WITHIN_DAYS) & (shares >= rules.min_tail_share)
    is_quiet = edges <= EDGE_SHARE
    # A season as long as the others, that begins and ends as they do, has moved with its run.
    if last - first >= np.median(ends - starts) - USUAL_WITHIN_DAYS:
        usual_edges = np.median([_edge_shares(other) for other in history], axis=0)
        is_cut &= is_quiet | (edges > HEAVY_EDGE * usual_edges)
    start, end = np.where(is_cut & ~is_quiet, [earliest, latest], [first, last])
    is_lull = (is_cut & is_quiet & (shares >= LULL_SHARE)).any()
    unseen = float(shares.sum())
    return np.arange(start, end + 1), unseen, bool(is_lull) or unseen > rules.max_filled_share


def _spans(history: Floats) -> tuple[Days, Days]:
    """Each season's first and last counted day."""
    was_counted = ~np.isnan(history)
    return was_counted.argmax(axis=1), history.shape[1] - 1 - was_counted[:, ::-1].argmax(axis=1)


def _reach(history: Floats) -> tuple[int, int]:
    """The days by which a quarter of the seasons had begun, and a quarter had not yet ended."""
    starts, ends = _spans(history)
    earliest = np.quantile(starts, 0.25, method="lower")
    return int(earliest), int(np.quantile(ends, 0.75, method="higher"))


def _edge_days(n_counted: int) -> int:
    return max(3, round(n_counted / 15))


def _edge_shares(counts: Floats) -> Floats:
    """The shares of a season's fish on its first and on its last counted days."""
    fish = counts[~np.isnan(counts)].clip(0)
    days = _edge_days(len(fish))
    return np.array([fish[:days].sum(), fish[-days:].sum()]) / (fish.sum() or 1)


def _filled(
    counts: Floats, timing: Floats | None, window: Days, first_day: int, rules: CountsSettings
) -> list[Row] | None:
    """The window's missed days, or None if too much of it would be filled."""
    is_missed = np.isnan(counts[window])
    if not is_missed.any():
        return []
    usual = np.ones(len(window)) if timing is None else timing[window]
    try:
        fill = fill_missed_days(counts[window], usual)
    except NotEstimable:
        return None
    seen = counts[window][~is_missed].clip(0).sum()
    shares = [fill.total / (fill.total + seen) if seen else is_missed.mean()]
    if timing is not None:
        shares.append(usual[is_missed].sum() / usual.sum())
    if max(shares) > rules.max_filled_share:
        return None
    counted, missed = window[~is_missed], window[is_missed]
    gaps = np.searchsorted(counted, missed)
    is_tail = (gaps == 0) | (gaps == len(counted))
    is_long = is_tail | (np.bincount(gaps)[gaps] > SHORT_GAP_DAYS)
    variances = fill.covariance.diagonal()
    covariances = fill.covariance.sum(axis=1) - variances
    return [
        {
            "day": first_day + int(day),
            "estimate": fill.values[i],
            "variance": variances[i],
            "covariance": covariances[i],
            "fill_method": "run_timing" if is_long[i] and timing is not None else "neighbours",
            "is_projected": bool(day > counted[-1]),
        }
        for i, day in enumerate(missed)
    ]
