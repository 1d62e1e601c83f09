from harness import scenario


@scenario
def streams(office):
    office.settings("streams-listed", counts={"index_sites": ["alder", "Dogwood"]})
    office.settings("streams-apart", counts={"pool_surveys": False})
    surveys = """
        2001-08-01,Alder,foot,40
        2001-08-09,Alder,aerial,90
        2001-08-09,Alder,foot,60
        2001-08-09,Birch,foot,10
        2002-08-01,Alder,foot,50
        2002-08-01,Birch,foot,
        2003-08-01,alder,foot,70
        2003-08-01,Birch,foot,0
        2003-08-01,Cedar,foot,500
        2004-08-01,,foot,300
        2004-08-01,Alder,foot,200
        2004-08-01,Birch,foot,100
    """
    rows = [f"streams{name},{row}" for name in ("", "-listed", "-apart") for row in surveys.split()]
    rows += [
        f"{stock},{year}-07-01,{site},weir,10"
        for stock, sites in {"weirs-moved": ["Old", "New"], "weirs-two": ["Old New", "New"]}.items()
        for year, names in enumerate(sites, 2001)
        for site in names.split()
    ]
    office.load("counts", "\n".join(["stock,date,site,method,count", *rows]))


def test_peaks_are_summed_over_the_index_streams(warehouse):
    index = warehouse.by("year", "estimate", "season_counts", "streams", method="survey")
    assert index == {2001: 100, 2002: 50, 2003: 70, 2004: 300}
    assert warehouse.one("site_counts", "streams", year=2001, site="Alder")["peak_date"].day == 9


def test_a_year_that_misses_a_stream_is_marked(warehouse):
    year = warehouse.one("season_counts", "streams", is_complete=False)
    assert (year["year"], year["n_sites_missed"]) == (2002, 1)
    assert "Birch" in year["note"]


def test_a_stream_that_is_seldom_surveyed_stays_visible_outside_the_index(warehouse):
    assert warehouse.one("site_counts", "streams", year=2003, is_in_total=False)["estimate"] == 500
    assert "left out" in warehouse.one("season_counts", "streams", year=2003)["note"]


def test_the_settings_name_the_index_streams(warehouse):
    year = warehouse.one("season_counts", "streams-listed", year=2001)
    assert (year["estimate"], year["is_complete"]) == (90, False)
    assert "Dogwood" in year["note"]


def test_survey_methods_can_be_kept_apart(warehouse):
    index = warehouse.by("method", "estimate", "season_counts", "streams-apart", year=2001)
    assert index == {"aerial": 90, "foot": 70}


def test_a_second_weir_can_be_missed_but_a_moved_one_is_not(warehouse):
    assert warehouse.rows("season_counts", "weirs-moved")["is_complete"].all()
    assert warehouse.one("season_counts", "weirs-two", is_complete=False)["year"] == 2002
