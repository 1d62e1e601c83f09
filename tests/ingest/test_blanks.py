"""Unknown is not a number: a default is for a column that a table lacks, never for a blank cell."""

from math import pi

import pytest
from pytest import approx

from escapement.errors import EscapementError
from harness import scenario


def column(read, kind, table, name, **constants):
    return read(kind, table, **({"year": 2020} | constants))[name].to_list()


@pytest.mark.parametrize(
    ("kind", "table", "fish"),
    [
        ("asl", "age\n1.2\n1.3", [1, 1]),
        ("asl", "age,n_fish\n1.1,\n1.2,8\n1.3,ND", [None, 8, None]),
        ("asl", "age,length,n_fish\n1.2,500,\n1.3,,4\n1.4,,", [1, 4, None]),
        ("asl", "age,sex,n_fish\n1.2,M,\n1.2,M,\n1.3,F,", [1, 1, 1]),
        ("inspections", "marked,n_fish\nno,150\nyes,", [150, None]),
        ("inspections", "tag,n_fish\n,150\n1001,\nyellow,", [150, 1, None]),
        ("censored_tags", "week,n_fish\n27,60\n28,40\n,50", [60, 40, 50]),
        ("censored_tags", "week,n_fish\n27,60\n28,40\n,100", [60, 40]),
        ("censored_tags", "week,tag,n_fish\n27,,\n28,12,\n29,,3", [None, 1, 3]),
    ],
)
def test_a_blank_tally_is_unknown_unless_its_row_is_one_fish(read, kind, table, fish):
    assert column(read, kind, table, "n_fish") == fish


@pytest.mark.parametrize(
    ("kind", "table", "marked"),
    [
        ("inspections", "sex,marked\nM,Y\nM,N\nM,unk\nM,", [True, False, None, None]),
        ("inspections", "sex,marked\nM,Y\nM,\nM,ND", [True, False, None]),
        ("inspections", "sex,tag\nM,12\nM,\nM,NA\nM,unk\nM,NT", [True, False, False, None, False]),
        ("inspections", "tag,marked\n12,\n,N\nlost,unk", [True, False, True]),
        ("inspections", "sex,batch_mark\nM,left\nM,no\nM,?", [True, False, None]),
        ("releases", "sex,tag\nM,12\nM,\nM,NT\nM,unk", [True, False, False, None]),
        ("releases", "sex,tag,batch_mark\nM,12,\nM,,left\nM,,", [True, True, False]),
        ("releases", "sex,tag\nM,\nF,", [True, True]),
        ("releases", "tag,n_fish\n,299\nT1,1\nT2,0", [True, True, True]),
        ("releases", "tag,n_fish\nyellow,400\n,100", [True, False]),
        ("releases", "sex,tag\nM,12" + "\nM," * 20, [True] * 21),
        ("releases", "sex,marked\nM,no\nM,", [False, True]),
        ("releases", "sex,marked\nM,yes\nM,no\nM,", [True, False, None]),
    ],
)
def test_a_mark_that_is_unknown_is_neither_there_nor_absent(read, kind, table, marked):
    assert column(read, kind, table, "marked") == marked


def test_a_year_without_tags_is_marked_though_another_has_them(read):
    rows = read("releases", "year,tag,n_fish\n2019,,400\n2020,12,1")
    assert rows["marked"].to_list() == [True, True]


@pytest.mark.parametrize(
    ("table", "sources"),
    [
        ("age,fishery\n1.2,\n1.2,net", ["escapement", "harvest"]),
        ("age,fishery,source\n1.2,net,inriver\n1.2,net,", ["inriver", "harvest"]),
        ("age,source\n1.2,escapement\n1.2,", ["escapement", "escapement"]),
        ("age,source\n1.2,escapement\n1.2,harvest\n1.2,", ["escapement", "harvest", None]),
        ("age,site,source\n1.2,bay,harvest\n1.2,bay,\n1.2,weir,", ["harvest", "harvest", None]),
    ],
)
def test_a_blank_source_is_its_fisherys_or_its_sites(read, table, sources):
    assert column(read, "asl", table, "source") == sources


@pytest.mark.parametrize(
    ("kind", "table", "name", "values"),
    [
        ("asl", "length,length_type\n500,fork\n510,", "length_type", ["fork", "fork"]),
        ("asl", "length,length_type\n500,fork\n5,mef\n510,", "length_type", ["fork", "mef", None]),
        ("censored_tags", "n_fish,sampling_fraction\n2,0.1\n3,", "sampling_fraction", [0.1, None]),
        ("counts", "site,count,is_index\na,1,yes\nb,1,", "is_index", [True, False]),
        ("counts", "site,count,is_index\na,1,yes\nb,1,no\nc,1,", "is_index", [True, False, None]),
        ("counts", "week,count,counted_minutes\n1,5,20\n2,5,\n3,5,ND", "count", [5, 5, None]),
    ],
)
def test_other_defaults(read, kind, table, name, values):
    assert column(read, kind, table, name, method="weir" if kind == "counts" else None) == values


def test_the_user_can_say_what_a_blank_means_in_a_long_or_wide_table(read):
    assert column(read, "asl", "age,n_fish\n1.1,\n1.2,8", "n_fish", n_fish_codes="blank=0") == [
        0,
        8,
    ]
    wide = read("harvest", "year,net,troll\n2019,5,7\n2020,,ND", harvest_codes="blank=0,ND=0")
    assert wide["harvest"].to_list() == [5, 7, 0, 0]


@pytest.mark.parametrize(
    ("kind", "table", "figures"),
    [
        ("harvest", "year,net,troll\n2019,5,7\n2020,ND,8\n2021,,9", [5, 7, None, 8, None, 9]),
        ("harvest", "fishery,2019,2020\nnet,5,ND\ntroll,7,8", [5, None, 7, 8]),
        ("harvest", "year,wk 25,wk 26,wk 27,wk 28,wk 29\n2020,,4,,6,", [4, None, 6]),
        ("harvest", "year,net,troll,total\n2019,5,7,12\n2020,,8,8", [5, 7, 8]),
        ("harvest", "year,net,troll,total\n2019,5,7,12\n2020,ND,8,8", [5, 7, None, 8]),
        ("counts", "date,2019,2020\n1-Jul,,1\n2-Jul,2,\n3-Jul,ND,3", [1, 2, None, None, 3]),
        ("asl", "year,1.2,1.3,1.4\n2019,40,60,1\n2020,50,,", [40, 60, 1, 50, None]),
        ("estimates", "run year,1.2,1.3\n2019,400,900\n2020,500,\n2021,,", [400, 900, 500, None]),
        ("estimates", "run year,1.2,1.3,total\n2020,500,ND,1400", [500, None, 1400]),
    ],
)
def test_a_wide_table_keeps_the_blanks_where_a_figure_is_owed(read, kind, table, figures):
    rows = read(kind, table, method="weir" if kind == "counts" else None)
    name = {"asl": "n_fish", "counts": "count", "estimates": "estimate"}.get(kind, kind)
    assert rows[name].to_list() == figures


@pytest.mark.parametrize(
    ("kind", "header", "cell", "name", "value"),
    [
        ("zooplankton", "Net diameter (cm)", 20, "net_diameter_m", 0.2),
        ("zooplankton", "net_diameter_cm", 20, "net_diameter_m", 0.2),
        ("zooplankton", "Net diameter", 0.2, "net_diameter_m", 0.2),
        ("zooplankton", "Tow depth (ft)", 100, "tow_depth_m", 30.48),
        ("zooplankton", "Subsample (%)", 2, "subsample_fraction", 0.02),
        ("zooplankton", "Subsample (%)", "2%", "subsample_fraction", 0.02),
        ("zooplankton", "Mean weight (\u00b5g)", 4, "mean_weight_mg", 0.004),
        ("zooplankton", "Biomass (g/m\u00b2)", 2, "biomass_mg_per_m2", 2000),
        ("limnology", "Temp (\u00b0F)", 50, "temperature_c", 10),
        ("limnology", "Temp (deg C)", 10, "temperature_c", 10),
        ("counts", "Effort (min)", 90, "effort_hours", 1.5),
    ],
)
def test_a_header_states_its_unit(read, kind, header, cell, name, value):
    given = {"zooplankton": {"taxon": "cyclops"}, "limnology": {"depth_m": 1}}
    constants = given.get(kind, {"method": "test_net", "count": 1})
    rows = read(kind, f"date,{header}\n2020-07-01,{cell}", **constants)
    assert rows[name].to_list() == approx([value])


def test_a_unit_that_is_not_known_is_refused_where_a_default_would_stand_in(read):
    with pytest.raises(EscapementError, match="its unit is not one of"):
        read("zooplankton", "date,taxon,count,Net diameter (hands)\n2020-07-01,cyclops,5,2")


@pytest.mark.parametrize("word", ["Invalid", "Undetermined", "No Amp", "dropout", "Z"])
def test_a_word_that_is_no_allele_is_a_failed_call(read, word):
    table = f"indiv,a,a.1,b,b.1\n1,{word},{word},C,T\n2,A,G,{word},{word}\n3,A,A,C,C"
    genotypes = column(read, "genotypes", table, "genotype", sample_type="mixture", collection="m")
    assert genotypes == ["b=C/T", "a=A/G", "a=A/A;b=C/C"]


def test_words_that_fish_carry_in_pairs_are_alleles(read):
    table = "indiv,a,a.1,b,b.1\n1,fast,slow,0,1\n2,fast,fast,Invalid,Invalid"
    genotypes = column(read, "genotypes", table, "genotype", sample_type="mixture", collection="m")
    assert genotypes == ["a=FAST/SLOW;b=0/1", "a=FAST/FAST"]


@scenario
def blanks(office):
    office.load(
        "harvest",
        """
        stock,year,net,sport
        blank-nd,2018,4000,100
        blank-nd,2019,ND,100
        blank-unopened,2018,,100
        blank-unopened,2019,4000,100
        blank-unopened,2020,,100
        blank-filled,2018,4000,100
        blank-filled,2019,,100
        """,
    )
    office.load("harvest", "stock,year,fishery,harvest\nblank-filled,2019,net,3000")
    office.load(
        "asl",
        """
        stock,source,fishery,age,n_fish
        blank-tally,escapement,,1.1,
        blank-tally,escapement,,1.2,8
        blank-tally,escapement,,1.3,12
        blank-fishery,,,1.2,50
        blank-fishery,,net,1.3,30
        blank-source,escapement,,1.2,50
        blank-source,harvest,,1.2,50
        blank-source,,,1.3,50
        """,
        year=2020,
    )
    releases = "".join(f"{1001 + i},F\n" for i in range(40)) + ",F\n" * 10
    office.load("releases", f"tag,sex\n{releases}", stock="blank-tag", year=2020)
    inspections = "".join(f"{1001 + i},1\n" for i in range(9))
    office.load("inspections", f"tag,n_fish\n{inspections},90", stock="blank-tag", year=2020)
    office.load(
        "zooplankton",
        """
        date,site,taxon,count,subsample_fraction,Net diameter (cm)
        2020-07-01,a,cyclops,100,0.01,20
        2020-07-01,a,bosmina,100,0.01,
        2020-07-01,b,cyclops,100,0.01,20
        2020-07-01,b,bosmina,100,,20
        2021-07-01,a,cyclops,100,0.01,20
        2021-07-01,,bosmina,100,0.01,20
        """,
        stock="blank-lake",
    )


@pytest.mark.parametrize(
    ("stock", "net"),
    [
        ("blank-nd", {2018: 4000, 2019: None}),
        ("blank-unopened", {2019: 4000, 2020: None}),
        ("blank-filled", {2018: 4000, 2019: 3000}),
    ],
)
def test_a_blank_harvest_is_unknown_unless_it_was_not_open_or_comes_later(warehouse, stock, net):
    assert warehouse.by("year", "harvest", "annual_harvest", stock, fishery="net") == net


def test_a_blank_tally_is_no_fish_and_is_reported(warehouse):
    assert warehouse.one("age_composition", "blank-tally", age="1.2")["sample_size"] == 20
    assert "of age 1.1" in warehouse.warnings("blank-tally")["blank_n_fish"]


def test_fish_of_a_fishery_or_of_no_known_source_are_not_spawners(warehouse):
    for stock in ("blank-fishery", "blank-source"):
        spawners = warehouse.by("age", "proportion", "age_composition", stock, source="escapement")
        assert spawners == {"1.2": 1}
    assert "blank_source" in warehouse.warnings("blank-source")


def test_a_release_with_a_blank_tag_is_not_a_mark(warehouse):
    study = warehouse.one("abundance_estimates", "blank-tag", method="chapman")
    assert study["estimate"] == approx(41 * 100 / 10 - 1)


def test_a_tow_of_unknown_fraction_leaves_its_taxon_and_its_season_unknown(warehouse):
    densities = warehouse.by("taxon", "density_per_m2", "zooplankton", "blank-lake", year=2020)
    assert densities == {"cyclops": approx(10_000 / (pi * 0.1**2)), "bosmina": None}
    assert warehouse.one("lake_seasons", "blank-lake", year=2020)["zooplankton_per_m2"] is None
    assert list(warehouse.warnings("blank-lake", year=2020)) == ["blank_subsample_fraction"]


def test_a_tow_with_a_blank_station_is_reported(warehouse):
    assert list(warehouse.warnings("blank-lake", year=2021)) == ["blank_site"]
