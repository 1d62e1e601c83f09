"""The data dictionary as a page: `python -m escapement.warehouse.dictionary` rewrites it."""

import tempfile
from itertools import groupby

from escapement.database import Connection, records
from escapement.project import PROJECT
from escapement.warehouse.build import build
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

PAGE = PROJECT / "docs" / "data-dictionary.md"

_OPENING = """\
# Data dictionary

Every mart and column. The columns in **bold** are a mart's key: no two rows share them.
Unknown is NULL. The warehouse holds the same text as comments, and as the table `data_dictionary`.

Most questions need only `escapement`, `annual_harvest`, `age_composition`, `total_run` and
`brood_table`. The others hold the evidence behind those, and the advice drawn from them.

This page is generated from the marts' YAML: `python -m escapement.warehouse.dictionary`.
"""


def dictionary_page(warehouse: Connection) -> str:
    entries = records(warehouse, "from data_dictionary order by subject, mart, position")
    contents, sections = ["| Subject | Marts |", "|---|---|"], []
    for subject, own in groupby(entries, lambda entry: str(entry["subject"])):
        marts = {mart: list(columns) for mart, columns in groupby(own, lambda entry: entry["mart"])}
        title = subject.replace("_", " ").capitalize()
        contents.append(f"| {title} | {', '.join(f'[{mart}](#{mart})' for mart in marts)} |")
        for mart, columns in marts.items():
            sections += ["", f"## {mart}", "", columns[0]["mart_description"], ""]
            sections += ["| Column | Type | Meaning |", "|---|---|---|"]
            for column in columns:
                bold, meaning = "**" * column["is_key"], column["description"].replace("|", "\\|")
                name = f"{bold}`{column['column_name']}`{bold}"
                sections.append(f"| {name} | {column['data_type']} | {meaning} |")
    return "\n".join([_OPENING, *contents, *sections, ""])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace.create(folder)
        build(workspace)
        with open_warehouse(workspace) as warehouse:
            PAGE.write_text(dictionary_page(warehouse), encoding="utf-8")
    print(f"Wrote {PAGE}")


if __name__ == "__main__":
    main()
