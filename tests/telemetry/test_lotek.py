import pytest

from escapement.errors import EscapementError
from escapement.ingest.options import ReadOptions
from escapement.ingest.readers.lotek import read
from harness import real_scenario, reference


def setup(changed, frequency):
    return f"""SRX800 / 800D Information:
Environment History:
changed: {changed}
Receiver S/N:    000042
Site Code: 7
Active scan_table:
CHANNEL  FREQUENCY   STATUS     TYPE
  1      {frequency}    Enabled    ID Tag
"""


DUMP = f"""{setup("07/01/21  08:00:00", "150.100")}{setup("07/03/21  08:00:00", "151.200")}
**** Data Segment ****
ID Only Records:
 Date   Time         Channel  Tag ID        Antenna   Power
07/02/21  09:00:00         1      12             A0      130
ID + GPS Positions:
 Date   Time         Channel  Tag ID        Antenna   Power       Latitude      Longitude
07/04/21  09:30:00         1      12             A1      90    +50.5   -140.25
End of Data
"""


def rows(text, encoding="utf-8", **constants):
    return read(text.encode(encoding), "dump.txt", ReadOptions(constants))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_channel_has_the_frequency_of_the_scan_table_of_its_time(encoding):
    found = rows(DUMP.replace("\n", "\r\n"), encoding)
    assert found.select("source_row", "date", "method", "site", "frequency", "latitude").rows() == [
        (21, "2021-07-02", "tower", "7", "150.100", None),
        (24, "2021-07-04", "aerial", None, "151.200", "+50.5"),
    ]


def test_days_come_first_where_the_file_or_the_user_says_so():
    assert rows(DUMP, date_order="dmy")["date"][0] == "2021-02-07"
    assert rows(DUMP.replace("07/04/21", "17/04/21"))["date"][0] == "2021-02-07"


def test_a_plain_table_is_left_to_the_usual_reader():
    assert rows("date,code\n2021-07-02,12") is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("A0      130", "130", "line 21"), ("End of Data", "", "records may be missing")],
)
def test_a_damaged_dump_is_refused(old, new, message):
    with pytest.raises(EscapementError, match=message):
        rows(DUMP.replace(old, new))


@real_scenario
def burbot(office):
    dump = reference("data/telemetry/lotek_srx800_aerial_burbot.TXT")
    office.load("detections", dump, stock="lotek-burbot")


def test_a_real_dump_loads_whole(real):
    dump = reference("data/telemetry/lotek_srx800_aerial_burbot.TXT").read_text()
    heard = real.rows("detections", "lotek-burbot").sort("source_row")
    assert heard.height == sum(line.startswith("05/") for line in dump.splitlines())
    assert heard["latitude"].null_count() == 18
    last = heard.row(-1, named=True)
    assert (last["year"], last["frequency"], last["code"], last["signal"]) == (
        2019,
        148.1,
        "106",
        69,
    )
    assert (last["latitude"], last["status"]) == (65.1649567, "unknown_tag")
