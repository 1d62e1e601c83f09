"""Tables with figures across the page, and the totals that stand among their data."""

from datetime import date

import pytest

from escapement.errors import EscapementError


def cells(rows, *names):
    return sorted(rows.select(names).rows(), key=str)


def test_days_by_years(read):
    table = """
        Weir counts,,,
        Date,Day,2019,2020,Average
        30-Dec,1,5,NA,5
        31-Dec,2,0,7,3.5
        1-Jan,3,2,,2
        ,Total,7,7,
        ,Goal,100,100,
    """
    assert cells(read("counts", table, method="weir"), "year", "date", "count") == [
        (2019, date(2019, 12, 30), 5),
        (2019, date(2019, 12, 31), 0),
        (2019, date(2020, 1, 1), 2),
        (2020, date(2020, 12, 31), 7),
    ]


def test_true_dates_in_a_stand_in_year_take_their_columns_year(read, workbook):
    rows = [
        [None, 2001, None, 2002, None],
        ["Date", "Daily", "Cum", "Daily", "Cum"],
        [date(2018, 7, 1), 3, 3, 4, 4],
    ]
    assert cells(read("counts", workbook(Weir=rows), method="weir"), "date", "count") == [
        (date(2001, 7, 1), 3),
        (date(2002, 7, 1), 4),
    ]


def test_years_by_streams_and_by_species(read):
    streams = "Year,Elk Creek,Upper Bear,Water temp,Total\n2020,10,20,8,30\n2021,,5,9,5"
    assert cells(read("counts", streams, method="foot"), "year", "site", "count") == [
        (2020, "Elk Creek", 10),
        (2020, "Upper Bear", 20),
        (2021, "Upper Bear", 5),
    ]
    species = ",Sockeye,,Coho,\nDate,Daily,Cum,Daily,Cum\n2020-07-01,3,30,4,40"
    rows = read("counts", species, method="weir", stock=None, site="Elk")
    assert cells(rows, "stock", "count") == [("elk-coho", 4), ("elk-sockeye", 3)]


def test_shifts_by_periods_are_hours(read):
    table = "Day,Shift,Period 1,2,3,4,5,6,7,8\n" + "\n".join(
        f"1-Jul,{shift},{shift},0,0,0,0,0,0," for shift in (1, 2, 3)
    )
    with pytest.raises(EscapementError, match="--set counted_minutes="):
        read("counts", table, method="tower", year=2020)
    rows = read("counts", table, "tower_20min.csv", method="tower", year=2020)
    assert cells(rows.filter(rows["count"] > 0), "time", "count", "counted_minutes") == [
        ("00:00:00", 1, 20),
        ("08:00:00", 2, 20),
        ("16:00:00", 3, 20),
    ]
    assert (rows.height, rows["count"].null_count()) == (24, 3)


def test_years_by_fisheries_leave_out_totals_and_subtotals(read):
    table = """
        Year,Net,Troll,Commercial,Sport,Escapement,Total
        2018,1,20,21,300,9000,321
        2019,2,30,32,400,9000,432
        2020,3,40,43,500,9000,543
        2021,,,,,9000,600
        10-yr average,2,30,32,400,9000,432
    """
    rows = read("harvest", table)
    assert set(rows["fishery"]) == {"Net", "Troll", "Sport", None}
    assert rows["harvest"].sum() == 321 + 432 + 543 + 600


def test_a_total_row_is_data_only_where_it_has_no_parts(read):
    table = """
        year,fishery,harvest,,
        2019,Total,50,,From the annual report
        2020,net,10,,
        2020,troll,20,,
        2020,Total,30,,
        Grand total,,80,,
    """
    assert cells(read("harvest", table), "year", "harvest") == [(2019, 50), (2020, 10), (2020, 20)]


@pytest.mark.parametrize(
    ("headers", "ages"),
    [
        ("0.3,1.3", ["0.3", "1.3"]),
        ("Age0.3,Age 1.3", ["0.3", "1.3"]),
        ("R0_3,R1_3", ["0.3", "1.3"]),
        ("03,13", ["0.3", "1.3"]),
        ("-0.3,-1.3", ["0.3", "1.3"]),
        ("41,52", ["0.3", "1.3"]),
        ("x4,x5", ["4", "5"]),
        ("4_yr,5_yr", ["4", "5"]),
        ("f4,m4", ["4", "4"]),
    ],
)
def test_years_by_ages(read, headers, ages):
    rows = read("asl", f"Year,{headers}\n2020,7,30\n2021,0,0")
    assert rows.select("age", "n_fish").rows() == list(zip(ages, [7, 30], strict=True))


def test_fish_and_shares_side_by_side_go_to_their_own_kinds(read):
    table = """
        ,Number,,Percent,
        Return Year,1.2,1.3,1.2,1.3
        2019,250,750,25%,75%
        2020,0,0,0%,0%
    """
    assert cells(read("estimates", table), "quantity", "age", "estimate") == [
        ("total_run", "1.2", 250),
        ("total_run", "1.3", 750),
    ]
    assert cells(read("compositions", table), "age", "proportion") == [("1.2", 0.25), ("1.3", 0.75)]


def test_a_brood_tables_zeros_for_years_to_come_are_not_data(read):
    table = """
        Year,Escapement,1.2,1.3,2.3,Return,R/S
        2015,100,40,160,,200,2
        2016,110,0,150,5,155,1.4
        2017,120,50,170,0,220,1.8
        2018,130,60,0,0,60,0.5
        2019,140,0,0,0,0,0
    """
    rows = read("estimates", table)
    assert cells(rows.filter(quantity="escapement"), "year", "estimate")[-1] == (2019, 140)
    assert cells(rows.filter(quantity="recruits"), "brood_year", "age", "estimate") == [
        (2015, "1.2", 40),
        (2015, "1.3", 160),
        (2015, "2.3", 0),
        (2016, "1.2", 0),
        (2016, "1.3", 150),
        (2016, "2.3", 5),
        (2017, "1.2", 50),
        (2017, "1.3", 170),
        (2018, "1.2", 60),
    ]


def test_years_that_can_be_brood_or_run_years_are_refused(read):
    table = "Year,Age 4,Age 5\n2019,250,750"
    with pytest.raises(EscapementError, match="--set quantity=recruits"):
        read("estimates", table)
    assert set(read("estimates", table, quantity="total_run")["quantity"]) == {"total_run"}


def test_series_keep_their_methods_and_errors(read):
    table = (
        "year,weir,weir.cv,mr,SE,hbelow,hbelow.cv\n2019,1000,0.05,NA,0.9,70,0.1\n2020,,,900,80,0,"
    )
    assert cells(read("estimates", table), "year", "method", "estimate", "se") == [
        (2019, "weir", 1000, 50),
        (2020, "mark_recapture", 900, 80),
    ]
    assert cells(read("harvest", table), "harvest", "se") == [(0, None), (70, 7)]


def test_figures_in_thousands_need_a_multiplier(read):
    table = "Run in thousands of fish\nyear,spawners,recruits\n2000,1.5,4"
    with pytest.raises(EscapementError, match="--set multiplier=1000"):
        read("estimates", table)
    assert list(read("estimates", table, multiplier=1000)["estimate"]) == [1500, 4000]


@pytest.mark.parametrize(
    ("table", "taken"),
    [
        ("Year,Total Fish,Total Pounds\n2020,100,600", [100]),
        ("Year,Stat Area,District,Number Of Animals (all)\n2020,10111,101,82", [82]),
        ("Year,Openings,CommHarvest_Count\n2020,12,500", [500]),
        ("X,Year,Net,Troll\n1,2020,5,7", [5, 7]),
        ("Unnamed: 0,Year,Net,Troll\n1,2020,5,7", [5, 7]),
        ("Year,Troll,Rec,Inriver\n2020,5,7,9", [5, 7, 9]),
        ("Year,Troll,Net,Inriver,Escapement,Total Run\n2020,5,7,90,80,102", [5, 7]),
    ],
)
def test_only_columns_of_fish_taken_are_harvest(read, table, taken):
    assert read("harvest", table)["harvest"].to_list() == taken


@pytest.mark.parametrize(
    ("kind", "table", "message"),
    [
        ("counts", "Year,Upstream,Downstream,Net\n2020,50,5,45", '--map "count=Net"'),
        ("counts", "Year,Total adults,Total jacks\n2020,50,5", '--map "count=Total adults"'),
        ("harvest", "Year,25,26,27,28\n2020,5,6,7,8", "can be weeks, districts or ages"),
    ],
)
def test_columns_that_may_not_add_up_are_refused(read, kind, table, message):
    with pytest.raises(EscapementError, match=message):
        read(kind, table, method="weir" if kind == "counts" else None)


@pytest.mark.parametrize(
    "table",
    [
        "Year,Escapement,CV (%)\n2020,1000,12.5",
        "Year,Escapement,CV%\n2020,1000,12.5%",
        "Year,Weir,Weir CV %,Sonar,Sonar CV\n2020,1000,12.5,500,0.25",
    ],
)
def test_a_cv_headed_as_a_percent_is_one(read, table):
    assert set(read("estimates", table)["se"]) == {125}


@pytest.mark.parametrize("headers", ["byr,S,age4,age5,R", "BY,S,4,5,R", "year,escp,R1_2,R1_3,RTRN"])
def test_other_spellings_of_a_brood_table(read, headers):
    rows = read("estimates", f"{headers}\n2010,100,70,230,300")
    assert cells(rows, "quantity", "year", "estimate") == [
        ("escapement", 2010, 100),
        ("recruits", 2010, 230),
        ("recruits", 2010, 70),
    ]


def test_a_workbook_holds_percents_as_fractions(read, workbook):
    errors = workbook(Run=[["Year", "Escapement", "CV (%)"], [2020, 1000, 0.125]])
    assert read("estimates", errors)["se"].to_list() == [125]
    shares = workbook(Ages=[["Year", "Age", "Percent"], [2020, 1.2, 0.4], [2020, 1.3, 0.6]])
    assert read("compositions", shares)["proportion"].to_list() == [0.4, 0.6]


def test_years_by_size_classes(read):
    rows = read("estimates", "Year,Large,Medium,Total\n2020,500,40,540", quantity="escapement")
    assert cells(rows, "size_class", "estimate") == [("large", 500), ("medium", 40)]
