from harness import scenario


@scenario
def a_weir_and_a_study(office):
    stock = {"stock": "explain-bear", "year": 2010}
    office.load("counts", office.file("count\n900", "first.csv"), method="weir", **stock)
    office.load(
        "counts", office.file("count\n1234", "second.csv"), "replace", method="weir", **stock
    )
    office.load("releases", "n_fish\n99", **stock)
    office.load("inspections", "marked,n_fish\ntrue,19\nfalse,280", **stock)
    fish = "age,length\n" + "1.3,560\n" * 99 + "1.2,9999"
    office.load("asl", office.file(fish, "explained-scales.csv"), **stock)
    office.load("harvest", office.file("harvest\n5", "other-year.csv"), **stock | {"year": 2011})


def parts(out):
    """The text under each heading."""
    found, heading = {}, None
    for line in out.splitlines()[2:]:
        heading = line[:13].strip() or heading
        found[heading] = f"{found.get(heading, '')} {line[13:].strip()}"
    return found


def test_explain_traces_a_figure_to_its_rivals_files_and_findings(warehouse, cli):
    code, out, _ = cli(warehouse.workspace, "explain", "explain-bear", 2010)
    said = parts(out)
    assert code == 0
    assert "1,234" in said["Escapement"] and "census, weir" in said["Chosen"]
    assert "1,499" in said["Passed over"]  # 100 * 300 / 20 - 1
    assert "99 marked, 299 inspected, 19 recaptured" in said["Tagging"]
    assert "1.3 99%" in said["Ages"]
    first, second = said["Files"].split("load ")[1:3]
    assert "first.csv" in first and "Replaced" in first
    assert "second.csv" in second and "Replaced" not in second
    assert "other-year.csv" not in out
    assert "explained-scales.csv, row 101" in said["Findings"] and "9999" in said["Findings"]


def test_explain_says_why_a_year_has_no_estimate_or_is_not_there(warehouse, cli):
    assert "No estimate." in cli(warehouse.workspace, "explain", "explain-bear", 2011)[1]
    code, _, error = cli(warehouse.workspace, "explain", "explain-bear", 1990)
    assert code == 1 and "2010-2011" in error


def test_a_study_with_tests_fits_on_one_screen(demo, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    out = cli(demo.workspace, "explain", "unuk-chinook", 2006)[1]
    assert "5,645" in parts(out)["Chosen"] and "equal proportions" in parts(out)["Tests"]
    assert len(out.splitlines()) <= 50
