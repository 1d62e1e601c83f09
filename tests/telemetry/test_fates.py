"""Fates, dropout and what follows from them, on a river small enough to work by hand."""

from datetime import date

import pytest
from scipy.stats import ks_2samp

from harness import scenario

STOCK = "radio-river"


@scenario
def radio_river(office):
    """The border is at km 20. Week 27 of 2021 starts on 27 June."""
    for stock in (STOCK, "radio-misspelt"):
        office.settings(stock, telemetry={"border_km": 20})
    office.load(
        "telemetry_sites",
        """
        site,river_km,latitude,longitude,spawning_area
        Estuary,2,,,
        Wheels,10,50.0,-130,
        Border,20,,,
        Canyon,40,50.3,-130,
        Braids,50,50.4,-130,Mainstem
        Forks,60,,,
        Lake,100,51.0,-130,Lake
        """,
        stock=STOCK,
    )
    weeks = {code: "2021-06-28" if code <= 8 else "2021-07-05" for code in range(1, 15)}
    office.load(
        "deployments",
        "\n".join(
            ["stock,date,site,frequency,code,tag"]
            + [f"{STOCK},{day},wheels,150124,{code:02},t{code}" for code, day in weeks.items()]
            + [f"{STOCK},2021-07-06,wheels,150124,3,t15"]
            + [f"radio-{name},2021-06-28,,150124,1," for name in ("misspelt", "no-border", "idle")]
        ),
    )
    office.load(
        "detections",
        f"""
        stock,date,method,site,antenna,frequency,code,signal,latitude,longitude
        {STOCK},2021-06-01,,Lake,,150.124,1,140,,
        {STOCK},2021-07-01,,Lake,,150.124,1,119,,
        {STOCK},2021-07-01,,Lake,,151.500,1,140,,
        {STOCK},2021-06-29,,Estuary,,150.124,2,140,,
        {STOCK},2021-06-30,recovery,Estuary,,150.124,3,,,
        {STOCK},2021-06-30,,Border,downstream,150.124,4,140,,
        {STOCK},2021-06-30,,Border,upstream,150.124,4,125,,
        {STOCK},2021-06-30,,Border,downstream,150.124,5,125,,
        {STOCK},2021-06-30,,Border,upstream,150.124,5,140,,
        {STOCK},2021-06-30,,Border,,150.124,7,140,,
        {STOCK},2021-07-08,,Lake,,150.124,7,120,,
        {STOCK},2021-07-02,,Border,,150.123,8,140,,
        {STOCK},2021-07-18,,lake,,150.124,8,140,,
        {STOCK},2021-08-01,,,,150.124,9,150,50.41,-130
        {STOCK},2021-08-01,,,,150.124,9,125,50.99,-130
        {STOCK},2021-07-20,,Forks,,150.124,10,140,,
        {STOCK},2021-08-01,,,,150.124,10,140,50.4,-130
        {STOCK},2021-07-10,,,,150.124,11,140,50.4,-130
        {STOCK},2021-07-20,,Forks,,150.124,11,140,,
        {STOCK},2021-08-01,,,,150.124,12,140,51.0,-130
        {STOCK},2021-08-20,,,,150.124,12,140,50.3,-130
        {STOCK},2021-07-08,,Border,,150.124,13,140,,
        {STOCK},2021-07-08,,Border,,150.124,14,140,,
        {STOCK},2021-07-09,,Border,,150.124,3,140,,
        radio-misspelt,2021-07-01,,Bordre,,150.124,1,140,,
        radio-no-border,2021-07-01,,Border,,150.124,1,140,,
        """,
    )
    office.load(
        "fate_overrides",
        """
        tag,fate,spawning_area,reason
        t13,spawned,Mainstem,Its carcass was found.
        t99,never_located,,A slip of the pen.
        """,
        stock=STOCK,
        year=2021,
    )
    office.load(
        "releases",
        "\n".join(
            ["date,tag,sex,length"]
            + [f"{day},t{code},F,{500 + 7 * code}" for code, day in weeks.items()]
            + [f"2021-06-28,s{n},F,{450 + 5 * n}" for n in range(30)]
        ),
        stock=STOCK,
    )
    office.load(
        "inspections",
        """
        date,tag,source
        2021-07-08,t6,harvest
        2021-07-09,t14,harvest
        2021-06-30,s1,harvest
        """,
        stock=STOCK,
    )
    office.load(
        "counts",
        """
        stat_week,site,count,effort_hours
        27,left,30,168
        27,right,25,84
        28,left,140,168
        28,right,35,42
        """,
        stock=STOCK,
        year=2021,
        method="fish_wheel",
    )


@pytest.mark.parametrize(
    ("tag", "fate", "area"),
    [
        pytest.param("T1", "never_located", None, id="heard before release, and too weakly"),
        pytest.param("T2", "lost_below_border", None, id="went to sea"),
        pytest.param("T3", "caught_below_border", None, id="handed in below"),
        pytest.param("T4", "lost_below_border", None, id="stayed below the border tower"),
        pytest.param("T5", "passed_unknown", None, id="got above the border tower"),
        pytest.param("T6", "caught_above_border", None, id="in the inspected catch"),
        pytest.param("T7", "spawned", "Lake", id="at the least signal"),
        pytest.param("T9", "spawned", "Mainstem", id="the strongest signal of a flight"),
        pytest.param("T10", "spawned", "Mainstem", id="a flight after a river tower"),
        pytest.param("T11", "passed_unknown", None, id="a river tower after a flight"),
        pytest.param("T12", "spawned", "Lake", id="the carcass drifted down"),
        pytest.param("T15", "passed_unknown", None, id="a transmitter used again"),
    ],
)
def test_fate(warehouse, tag, fate, area):
    fish = warehouse.one("radio_fates", STOCK, tag=tag)
    assert (fish["fate"], fish["spawning_area"], fish["is_overridden"]) == (fate, area, False)


def test_an_override_is_recorded_beside_the_automatic_fate(warehouse):
    fish = warehouse.one("radio_fates", STOCK, is_overridden=True)
    assert (fish["tag"], fish["fate"], fish["spawning_area"]) == ("T13", "spawned", "Mainstem")
    assert (fish["automatic_fate"], fish["reason"]) == ("passed_unknown", "Its carcass was found.")


def test_every_detection_says_why_it_was_not_used(warehouse):
    status = warehouse.by("source_row", "status", "detections", STOCK)
    assert [status[row] for row in (2, 3, 4, 5)] == ["not_at_large", "weak", "unknown_tag", "used"]
    assert len(status) == 24


def test_dropout_leaves_out_fish_never_located(warehouse):
    dropout = warehouse.one("dropout_rates", STOCK)
    assert (dropout["deployed"], dropout["tagged"], dropout["dropped"]) == (15, 14, 3)
    assert dropout["rate"] == pytest.approx(3 / 14)
    assert dropout["se"] == pytest.approx((3 / 14 * 11 / 14 / 13) ** 0.5)
    assert "min_signal (1)" in dropout["reason"]
    assert "name no one fish (1)" in dropout["reason"]


@pytest.mark.parametrize(
    ("stock", "way_out"),
    [
        ("radio-misspelt", "telemetry_sites"),
        ("radio-no-border", "border_km"),
        ("radio-idle", "No loaded detection"),
    ],
)
def test_a_fate_that_cannot_be_told_is_not_a_dropout(warehouse, stock, way_out):
    dropout = warehouse.one("dropout_rates", stock)
    assert (dropout["rate"], dropout["dropped"], dropout["undetermined"]) == (None, 0, 1)
    assert way_out in dropout["reason"]


def test_spawning_distribution_is_adjusted_for_tagging_rate_and_effort(warehouse):
    # At full effort week 27 had 30 + 50 fish for 8 tags, and week 28 had 140 + 140 for 7.
    lake = warehouse.one("spawning_distribution", STOCK, spawning_area="Lake")
    adjusted = (2 * 10 + 40) / (2 * 10 + 4 * 40)
    assert (lake["n_fish"], lake["proportion"]) == (3, 0.5)
    assert lake["se"] == pytest.approx((0.25 / 5) ** 0.5)
    assert lake["adjusted_proportion"] == pytest.approx(adjusted)
    assert lake["adjusted_se"] == pytest.approx((adjusted * (1 - adjusted) / 5) ** 0.5)


def test_timing_is_weighted_by_catch_per_remaining_tag(warehouse):
    first, second = 80 * 2 / (8 - 1 - 3), 280 * 1 / (7 - 1)
    late = second / (first + second)
    weeks = warehouse.by(
        "stat_week", "proportion", "weekly_spawner_timing", STOCK, spawning_area="Lake"
    )
    assert weeks == pytest.approx({27: 1 - late, 28: late})
    timing = warehouse.one("spawner_timing", STOCK, spawning_area="Lake")
    assert timing["mean_date"] == date(2021, 7, 4)  # 30 June and 7 x 0.54 days.
    assert timing["sd_days"] == pytest.approx(7 * (late * (1 - late)) ** 0.5)


def test_travel_rates_with_and_without_sulking(warehouse):
    lake = warehouse.one("travel_rates", STOCK, spawning_area="Lake", site="Lake")
    assert (lake["n_fish"], lake["mean_days"], lake["days_from_first_tower"]) == (2, 15, 12)
    assert lake["km_per_day"] == pytest.approx((90 / 10 + 90 / 20) / 2)
    assert lake["km_per_day_from_first_tower"] == pytest.approx((80 / 8 + 80 / 16) / 2)


def test_radio_tagged_fish_are_compared_with_the_rest(warehouse):
    expected = ks_2samp(range(507, 599, 7), range(450, 600, 5))
    tests = {row["test"]: row for row in warehouse.rows("radio_tests", STOCK).to_dicts()}
    assert (tests["length"]["n_radio"], tests["length"]["n_other"]) == (14, 30)
    assert tests["length"]["statistic"] == pytest.approx(expected.statistic)
    assert tests["length_female"]["p_value"] == pytest.approx(expected.pvalue, abs=0.03)
    assert tests["days_to_recapture"]["n_radio"] == 2
    assert tests["length_male"]["p_value"] is None
    assert tests["length_male"]["reason"]
