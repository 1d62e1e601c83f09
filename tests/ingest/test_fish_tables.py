"""Field sheets of fish, as they are kept by hand."""

from datetime import date

import pytest

from escapement.errors import EscapementError


def column(read, header, cells, name, **constants):
    """One column of a table of fish, read."""
    lines = [f"year,gear,{header}", *(f"2020,net,{cell}" for cell in cells.split())]
    return read("asl", "\n".join(lines), **constants)[name].to_list()


@pytest.mark.parametrize(
    ("header", "cells", "ages"),
    [
        ("Age", "13 22 03", ["1.3", "2.2", "0.3"]),
        ("Age", "12 13 3", ["1.2", "1.3", "0.3"]),
        ("Age", "42 52 62 RG 0", ["1.2", "1.3", "1.4", None, None]),
        ("Age", "4 5 6", ["4", "5", "6"]),
        ("Age", "4.0 5.0", ["4", "5"]),
        ("Age", "4.0 1.3 1.29999995", ["4", "1.3", "1.3"]),
        ("EU Age", "1.1 2 1 5", ["1.1", "2.0", "1.0", "5"]),
        ("totalAge", "1.4 4.2 5", ["1.4", "4.2", "5"]),
        ("GR Age", "42 32", ["1.2", "1.1"]),
        ("EU. AGE", "42 32", ["4.2", "3.2"]),
        ("GR,Eur", "42,12 3M,M3", ["1.2", None]),
        ("ageFresh,ageSalt", "0,3 ,4", ["0.3", None]),
        ("age_FW,age_SW,AEC", ",,13 ,,12 ,,R3", ["1.3", "1.2", None]),
    ],
)
def test_ages_are_read_in_the_notation_that_their_column_shows(read, header, cells, ages):
    assert column(read, header, cells, "age") == ages


def test_a_scale_read_in_part_keeps_its_zone_or_its_error(read):
    rows = read("asl", "year,age\n2020,M3\n2020,1F\n2020,RG\n2020,13")
    assert rows.select("freshwater_age", "saltwater_age", "age_error").rows() == [
        (None, 3, None),
        (1, None, None),
        (None, None, "rg"),
        (1, 3, None),
    ]


def test_notation_and_unit_may_change_between_years(read):
    years = {1997: ("52,800", "42,600"), 2001: ("13,80", "22,60")}
    lines = [f"{year},{fish}" for year, both in years.items() for fish in both * 3]
    rows = read("asl", "\n".join(["year,age,FL (cm)", *lines]))
    assert set(rows.select("year", "age", "length_mm", "length_type").rows()) == {
        (1997, "1.3", 800, "fork"),
        (1997, "1.2", 600, "fork"),
        (2001, "1.3", 800, "fork"),
        (2001, "2.2", 600, "fork"),
    }


@pytest.mark.parametrize(
    ("header", "cells", "flag", "value", "name", "settled"),
    [
        ("age", "42 32", "age_notation", "gilbert_rich", "age", ["1.2", "1.1"]),
        ("age", "42 42 13", "age_notation", "european", "age", ["4.2", "4.2", "1.3"]),
        ("sex", "1 2", "sex_codes", "1=M,2=F", "sex", ["M", "F"]),
        ("length", "30 35", "length_unit", "in", "length_mm", [762, 889]),
        ("sex,date", "F,03/04", "date_order", "dmy", "date", [date(2020, 4, 3)]),
        (
            "sex,date",
            "F,-1 M,32",
            "day_one",
            "1 July",
            "date",
            [date(2020, 6, 29), date(2020, 8, 1)],
        ),
    ],
)
def test_what_is_ambiguous_is_refused_with_the_flag_that_settles_it(
    read, header, cells, flag, value, name, settled
):
    with pytest.raises(EscapementError, match=f"--set {flag}="):
        column(read, header, cells, name)
    assert column(read, header, cells, name, **{flag: value}) == settled


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("sex,Day (dd/mm)", "F,04/07"),
        ("sex,date,week", "F,04/07,27"),
        ("sex,month,day", "F,7,4"),
        ("sex,julian day", "F,186"),
        ("sex,date", "F,1900-07-04"),
    ],
)
def test_other_clues_settle_a_date(read, header, cells):
    assert column(read, header, cells, "date") == [date(2020, 7, 4)]


def test_stacked_tables_with_legends_and_headers_over_two_rows(read):
    sheet = """
        UPPER WHEEL 2020,,,
        ,,1=F,
        DATE,TAG,2=M,
        CODE,NUMBER,SEX,FL
        2020-07-01,901,1,800
        2020-07-02,905,2,700
        ,,,
        LOWER WHEEL,,,2020-12-01
        DATE,TAG,,
        CODE,NUMBER,FL,SEX
        2020-07-03,910,600,M
        ,,600,
        Average,,700,
    """
    assert read("asl", sheet).select("source_row", "sex", "length_mm").rows() == [
        (5, "F", 800),
        (6, "M", 700),
        (11, "M", 600),
    ]


def test_days_with_no_catch_are_not_fish_and_a_blank_can_be_the_legends_zero(read):
    sheet = """
        Fish #,"Date, 2020",Fork Length,Mideye Fork,Sex f=1 m=0
        ,July 1,,,
        1,July 2,81,74,
        2,July 2,96,-,1
        3,July 3,70,65,
    """
    rows = read("asl", sheet)
    assert rows.select("sex", "length_mm", "length_type", "fork_length_mm").rows() == [
        ("M", 740, "mef", 810),
        ("F", 960, "fork", None),
        ("M", 650, "mef", 700),
    ]
    assert rows["date"][0] == date(2020, 7, 2)


def test_a_number_column_numbers_fish_or_counts_them(read):
    assert column(read, "age,Number", "1.2,1 1.3,2 1.3,3", "n_fish") == [1, 1, 1]
    assert column(read, "age,Number", "1.2,14 1.3,60 1.4,8", "n_fish") == [14, 60, 8]
    with pytest.raises(EscapementError, match="can number the fish or count them"):
        column(read, "length,Number", "500,14 600,60", "n_fish")


def test_only_numbered_fish_can_be_repeats(read):
    assert column(read, "card,fish #,age", "1,1,13 1,1,13 1,1,14", "age") == ["1.3", "1.4"]
    assert column(read, "age", "13 13", "age") == ["1.3", "1.3"]


def test_one_file_holds_both_events_and_juveniles(read):
    study = """
        date,lifestage,event,prefix,tag_no,MEF
        2020-06-09,adult,1,X,1904.0,820
        2020-06-10,adult,1,,NT,385
        2020-08-06,adult,2,X,1904,815
        2020-08-06,adult,2,,,700
        2020-08-07,adult,2,,lost,710
        2020-10-24,parr,,,,59
    """
    assert read("releases", study).select("tag", "marked").rows() == [
        ("X1904", True),
        (None, False),
    ]
    assert read("inspections", study).select("tag", "marked").rows() == [
        ("X1904", True),
        (None, False),
        (None, True),
    ]


def test_a_site_and_species_make_a_stock_and_a_species_can_be_picked(read):
    mixed = "year,location,species,sex\n2020,Elk River,410,F\n2020,Elk River,Chum Salmon,M"
    assert list(read("asl", mixed, stock=None)["stock"]) == ["elk-river-chinook", "elk-river-chum"]
    assert list(read("asl", mixed, species="chum")["sex"]) == ["M"]


def test_a_constant_year_does_not_merge_years(read):
    with pytest.raises(EscapementError, match="--where year=2020"):
        read("asl", "year,sex\n2020,F\n2021,M", year=2020)


def test_sheets_are_chosen_by_the_user_where_several_hold_fish(read, workbook):
    content = workbook(
        Upper=[["Sex", "Length"], ["F", 800]], Lower=[["Sex", "Fork Length"], ["M", 700]]
    )
    with pytest.raises(EscapementError, match="--sheet Upper or --sheet Lower"):
        read("asl", content, year=2020)
    assert list(read("asl", content, year=2020, options={"sheets": ["lower"]})["sex"]) == ["M"]
    with pytest.raises(EscapementError, match="--set length_type=fork"):
        read("asl", content, year=2020, options={"sheets": ["*"]})
    rows = read("asl", content, year=2020, length_type="fork", options={"sheets": ["*"]})
    assert rows.select("length_mm", "length_type").rows() == [(800, "fork"), (700, "fork")]


def test_each_stock_has_its_own_notation_and_unit(read):
    fish = ["a,13,810"] * 30 + ["b,52,81", "b,42,60", "c,4,600", "c,5,700"]
    rows = read("asl", "\n".join(["stock,age,length", *fish]), stock=None, year=2020).tail(5)
    assert rows["age"].to_list() == ["1.3", "1.3", "1.2", "4", "5"]
    assert rows["length_mm"].to_list() == [810, 810, 600, 600, 700]


def test_a_year_takes_the_others_notation_only_if_that_is_believable(read):
    european = "year,age\n" + "2001,13\n" * 200
    assert read("asl", european + "2002,22\n2002,32")["age"].tail(2).to_list() == ["2.2", "3.2"]
    for doubtful in ("1997,42\n1997,32", "1996,52\n1997,32"):
        with pytest.raises(EscapementError, match=r"Gilbert-Rich.* of 1997"):
            read("asl", european + doubtful)


@pytest.mark.parametrize(
    ("header", "cells", "marked"),
    [
        ("tag", "Y N N", [True, False, False]),
        ("tag", "12 FALSE nil yes", [True, False, False, True]),
        ("batch_mark", "LV none 0 unmarked", [True, False, False, False]),
        ("release_stratum", "0 none unmarked", [True, False, False]),
        ("marked", "marked Unmarked", [True, False]),
        ("tag,Recap", ",Y 12,Y ,N", [True, True, False]),
    ],
)
def test_words_for_no_mark_do_not_make_recaptures(read, header, cells, marked):
    lines = [f"year,{header}", *(f"2020,{cell}" for cell in cells.split())]
    rows = read("inspections", "\n".join(lines))
    assert rows["marked"].to_list() == marked
    assert "tag" not in rows.columns or set(rows["tag"]) <= {"12", None}


def test_numbers_that_start_again_on_each_card_are_not_tallies(read):
    assert column(read, "card,fish,age", "1,1,13 1,2,13 2,1,13 2,2,13", "n_fish") == [1] * 4
    by_length = " ".join(f"{n * 7 % 11},{500 + n}" for n in range(1, 11))
    assert column(read, "#,length", by_length, "n_fish") == [1] * 10
    assert column(read, "age,Sample size", "1.2,30 1.3,45", "n_fish") == [30, 45]
    for cells in ("1.1,3 1.2,4 1.3,5", "1.2,9 1.2,4 1.3,7"):
        with pytest.raises(EscapementError, match="can number the fish or count them"):
            column(read, "age,Number", cells, "n_fish")


def test_an_undated_last_fish_is_not_a_footer(read):
    fish = "date,length,age\n2020-07-13,800,1.3\n2020-07-14,700,1.2\n,750,1.2"
    assert read("asl", fish).height == 3
    assert read("asl", fish.replace(",750,1.2", ",750,1.25")).height == 2


def test_a_species_is_picked_by_what_its_code_means(read):
    table = "year,species,age\n2020,1,1.3\n2020,2,0.3"
    rows = read("asl", table, species="chum", species_codes="1=sockeye,2=chum")
    assert rows["age"].to_list() == ["0.3"]


def test_a_date_in_the_wrong_year_is_not_called_ambiguous(read):
    assert column(read, "sex,date", "F,6/15/2024", "date") == [date(2024, 6, 15)]


def test_a_download_with_words_for_codes_keeps_catch_apart_from_escapement(read):
    table = """
        Sample Year,ASL Project Type,Sex,Fresh Water Age,Salt Water Age
        2020,Commercial Catch,examined but did not identify,1,3
        2020,Escapement,female,1,4
    """
    assert read("asl", table).select("source", "sex", "age").rows() == [
        ("harvest", None, "1.3"),
        ("escapement", "F", "1.4"),
    ]
