"""What the manual says to type gives what it says."""

import re
import shlex

import pytest

from escapement.cli.main import main
from escapement.project import PROJECT
from harness import scenario

DOCS = PROJECT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)


@scenario
def the_first_brood_table(office):
    for line in "".join(blocks("first-brood-table.md", "sh")).splitlines():
        if line.startswith("escapement load"):
            _, command, kind, file, *options = shlex.split(line)
            options.remove("--add-to-list")  # tests/update follows the page with its list.
            path = str(DOCS / "first-brood-table" / file)
            assert main([command, kind, path, *options, "-w", str(office.workspace.root)]) == 0


def test_the_first_brood_table_is_as_printed(warehouse, cli):
    [printed, _] = blocks("first-brood-table.md", "text")
    assert cli(warehouse.workspace, "brood", "bear-creek-sockeye")[1].split() == printed.split()


def test_there_are_a_dozen_questions():
    assert len(blocks("questions.md", "sql")) >= 12


@pytest.mark.parametrize("query", blocks("questions.md", "sql"), ids=lambda _: "question")
def test_each_question_has_an_answer(demo, query):
    answer = demo.sql(query)
    assert answer.height and not any(column.is_null().all() for column in answer[:, -1:])


def test_the_macros_give_what_is_listed(demo):
    listed = re.findall(
        r"^\| `(\w+\(.*\))` \| `(.*)` \|$", (DOCS / "analysts.md").read_text(), re.M
    )
    assert len(listed) == 7
    assert [(call, str(demo.sql(f"select {call}").item())) for call, _ in listed] == listed


def test_the_python_example_runs(demo):
    [example, _] = blocks("analysts.md", "python")
    names = {}
    exec(example.replace('"demo"', repr(str(demo.workspace.root))), names)
    assert 1996 in names["broods"]["brood_year"]
    assert names["recent"]["year"].min() == 2005


def test_every_link_leads_to_a_file_and_a_heading():
    pages = [PROJECT / "README.md", *DOCS.glob("*.md"), *PROJECT.glob("examples/**/README.md")]
    for page in pages:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
                anchors = [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
                assert anchor in anchors, (page.name, path, anchor)
