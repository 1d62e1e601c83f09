import os
import shutil

import numpy as np
import polars as pl
import pytest

import victim
from delivery_cases import ODD, ODD_NAME, ODD_SITE, files_in
from escapement.files import safe_names
from escapement.report.pages import write_report
from harness import scenario

FULL, BARE, NONE = "report-simulated", "index", "report-no-fish"


@scenario
def a_stock_with_everything(office):
    """Ricker broods of ages 4 and 5, with harvest, a weir, a goal and one tag study."""
    rng, years = np.random.default_rng(8), range(1996, 2020)
    runs = {year: [4000.0, 6000.0] for year in range(1996, 2025)}
    counts, harvest, ages = [], [], []
    for year in years:
        run = sum(runs[year])
        spawners = run * (0.15 + 0.13 * (year % 6))
        recruits = spawners * np.exp(1.5 - spawners / 8000 + rng.normal(0, 0.3))
        runs[year + 4][0], runs[year + 5][1] = 0.4 * recruits, 0.6 * recruits
        curve = np.exp(-(((np.arange(60) - rng.normal(30, 3)) / 11) ** 2))
        daily = rng.poisson(spawners * curve / curve.sum())
        counts += [(str(np.datetime64(f"{year}-06-15") + i), n) for i, n in enumerate(daily)]
        harvest.append((year, round(run - spawners)))
        young = rng.binomial(400, runs[year][0] / run)
        ages += [(year, "1.2", young), (year, "1.3", 400 - young)]

    def load(kind, rows, columns, **constants):
        frame = pl.DataFrame(rows, columns.split(), orient="row")
        office.load(kind, office.file(frame, f"{FULL}-{kind}.csv"), stock=FULL, **constants)

    office.settings(FULL, name="Simulated Creek sockeye")
    load("counts", counts, "date count", method="weir")
    load("harvest", harvest, "year harvest")
    load("asl", ages, "year age n_fish")
    load("goals", [(2005, 3000, 6000)], "first_year goal_lower goal_upper")
    lengths = rng.normal(560, 40, 600).round()
    load("releases", [(f"T{i}", n) for i, n in enumerate(lengths[:300])], "tag length", year=2019)
    seen = [(f"T{i}" if i < 300 else None, lengths[i]) for i in range(270, 600)]
    load("inspections", [*seen, (None, 9999.0)], "tag length", year=2019)


@scenario
def stocks_with_little(office):
    office.load("counts", "year,count\n2000,40", stock=BARE, method="aerial")
    office.load("counts", "date,count\n2000-07-01,0\n2000-07-02,0", stock=NONE, method="weir")
    office.load("harvest", "year,harvest\n2000,0", stock=NONE)


@pytest.fixture(scope="module")
def pages(warehouse, tmp_path_factory):
    out = tmp_path_factory.mktemp("pages")
    write_report(warehouse.workspace, out, [FULL, BARE, NONE, ODD])
    return out


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on the PATH")
    quiet = ["background-networking", "component-update", "sync", "quic", "gpu"]
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=chromium, args=[f"--disable-{feature}" for feature in quiet]
        )
        yield launched
        launched.close()


@pytest.fixture
def page(browser, pages):
    """The index, offline. A console error, or a request for anything but a page, fails the test."""
    context = browser.new_context(offline=True)
    tab, faults = context.new_page(), []
    tab.on("console", lambda message: faults.append(message.text))
    tab.on("pageerror", faults.append)
    tab.on("request", lambda r: r.is_navigation_request() or faults.append(r.url))
    tab.goto((pages / "index.html").as_uri())
    yield tab
    context.close()
    assert faults == []


def follow(page, **link):
    with page.expect_navigation():  # A click alone returns before the page is whole.
        page.get_by_role("link", **link).click()


def cells(page, section, first):
    rows = [text.split("\t") for text in page.locator(f"#{section} tr").all_inner_texts()]
    return dict(zip(rows[0], next(row for row in rows if row[0] == first), strict=True))


def test_a_full_page_has_every_section_with_the_marts_figures(page, warehouse):
    follow(page, name="Simulated Creek sockeye")
    assert page.locator("h2").all_inner_texts() == [
        *("Escapement", "Goals", "Harvest", "Brood table", "Age composition", "Run timing"),
        *("Spawner-recruit", "Forecast", "Mark-recapture", "Methods", "Data findings", "Sources"),
    ]
    titles = "\n".join(page.locator("figure:has(svg path) h3").all_inner_texts())
    assert all(t in titles for t in ("against the goal", "Yield profile", "Lengths in 2019"))
    brood = warehouse.one("brood_table", FULL, brood_year=2005)
    assert cells(page, "brood-table", "2005")["Recruits"] == f"{brood['recruits']:,.0f}"
    assert cells(page, "brood-table", "2019")["Recruits"] == ""
    assert "9999" in page.locator("#data-findings").inner_text()
    follow(page, name="All stocks")
    assert page.locator("tbody tr").count() == 4


def test_a_page_prints_within_the_papers_width(page):
    follow(page, name="Simulated Creek sockeye")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 900})  # A4 less the margins.
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    assert not page.locator("nav").is_visible()
    assert page.pdf().startswith(b"%PDF")


def test_a_stock_shows_only_the_sections_it_has_data_for(page):
    follow(page, name=BARE, exact=True)
    assert page.locator("h2").all_inner_texts() == ["Index counts", "Sources"]
    page.go_back()
    follow(page, name=NONE)
    assert cells(page, "escapement", "2000")["Escapement"] == "0"
    assert not {"nan", "None"} & set(page.locator("body").inner_text().split())


def test_users_text_stays_text(page, pages):
    follow(page, name=ODD_NAME)
    assert page.title() == page.locator("h1").inner_text() == ODD_NAME
    assert ODD_SITE in page.locator("#run-timing").inner_text()
    assert page.locator("script").count() == 0
    assert cells(page, "brood-table", "2000")["Age 5"] == "1,125"
    assert all(name.endswith(".html") and os.sep not in name for name in files_in(pages))


def test_pages_name_no_outside_address(pages):
    assert len(files_in(pages)) == 5
    assert not any(b"http:" in page or b"https:" in page for page in files_in(pages).values())


def test_every_demo_stock_gets_a_page(demo, cli, tmp_path):
    assert cli(demo.workspace, "report", "--out", tmp_path)[0] == 0
    assert {path.stem for path in tmp_path.iterdir()} == {
        "index",
        *demo.sql("from stocks")["stock"],
    }
    assert "5,645" in (tmp_path / "unuk-chinook.html").read_text("utf-8")


def test_a_killed_report_leaves_the_old_pages(warehouse, cli, pages, tmp_path):
    (tmp_path / "index.html").write_text("the old index")
    command = ["report", "--out", str(tmp_path), "--stock", BARE]
    assert victim.run(warehouse.workspace, *command, within=("sync",), line=4) < 0
    assert files_in(tmp_path) == {"index.html": b"the old index"}
    assert cli(warehouse.workspace, *command)[0] == 0
    name = safe_names([BARE], ["index"])[BARE] + ".html"
    assert {path.name for path in tmp_path.iterdir()} == {"index.html", name}
    assert files_in(tmp_path)[name] == files_in(pages)[name]
