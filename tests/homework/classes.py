"""Generated students, who fill in what `assign` gave them."""

import csv

import openpyxl

import fixedmethod as fm


def write_roster(path, count):
    path.write_text("id,name\n" + "".join(f"{n:04},Student {n:02}\n" for n in range(1, count + 1)))
    return path


def worked(frame, **options):
    """{row: {end: value}} of a frame without sway."""
    rows = fm.distribute(frame, decimals=2, **options).to_dict()["tables"][0]["rows"]
    return {row["label"]: row["cells"] for row in rows}


def fill_in(blank, table, target):
    book = openpyxl.load_workbook(blank)
    rows = list(book.active.iter_rows())
    head = next(row for row in rows if str(row[1].value).startswith("M_"))
    for row in rows:
        for name, cell in zip(head[1:], row[1:], strict=True):
            if row[0].value in table:
                cell.value = table[row[0].value].get("-".join(name.value[2:]))
    target.parent.mkdir(parents=True, exist_ok=True)
    book.save(target)
    return target


def grades(out):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}
