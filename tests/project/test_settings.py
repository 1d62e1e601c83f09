import pytest

from escapement.errors import EscapementError
from escapement.settings.read import read_settings
from harness import scenario


def read(tmp_path, text):
    path = tmp_path / "escapement.yml"
    path.write_text(text)
    return read_settings(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stocks: {bear: {size_clases: {}}}", 'stocks.bear.size_clases.*"size_classes"'),
        ("stock: {}", '"stocks"'),
        ("stocks: {bear: {years: {2000: {method: weir}}}}", "years.2000.*needs its reason"),
        ("stocks: {bear: {ages: [7, 3]}}", "youngest and the oldest"),
        ("stocks:\n  bear: {}\n  bear: {}", "line 3.*given twice"),
        ("stocks: [bear]", "key: value"),
        ("stocks: {bear", "line 1"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, text, message):
    with pytest.raises(EscapementError, match=message):
        read(tmp_path, text)


def test_a_year_overrides_only_what_it_names(tmp_path):
    settings = read(
        tmp_path,
        "stocks: {bear: {ages: [3, 6], size_classes: {a: 0, b: 600}, "
        "years: {2000: {size_classes: {all: 0}}}}}",
    )
    assert settings.of("bear", 2000).size_classes == {"all": 0}
    assert settings.of("bear", 2000).ages == (3, 6)
    assert settings.of("bear", 2001).size_classes == {"a": 0, "b": 600}
    assert settings.of("unlisted").ages is None


@scenario
def configured(office):
    office.settings("configured", name="O'Neil Creek", ages=[3, 6], years={2000: {"ages": [2, 6]}})
    office.load("harvest", "year,harvest\n2000,1", stock="configured")


def test_settings_are_stored_in_the_warehouse(warehouse):
    rows = warehouse.rows("settings", "configured", setting="ages")
    assert dict(rows.select("year", "value").iter_rows()) == {None: "[3,6]", 2000: "[2,6]"}
    assert warehouse.one("stocks", "configured")["name"] == "O'Neil Creek"
