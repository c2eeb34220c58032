"""The worksheets of an XLSX file, with the saved value of each formula."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from .. import limits
from ..errors import SheetError
from .pages import Page, Rows, too_many_cells

_UNSAVED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def worksheets(data: bytes, where: str) -> list[Page]:
    try:
        _inspect(data, where)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            return _read(data, where)
    except SheetError:
        raise
    except Exception:  # a damaged file makes zipfile and openpyxl raise nearly anything
        raise SheetError(
            f"{where}: this is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."
        ) from None


def _inspect(data: bytes, where: str) -> None:
    """Refuse what is too large before any of it is parsed."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES or len(parts) > 2_000:
            raise SheetError(
                f"{where}: unpacks to more than the limit of {limits.WORKBOOK_BYTES // 10**6} MB. "
                "Copy the table into a new workbook."
            )
        tags = 0
        for part in parts:
            xml = unpack(archive, part)
            tags += xml.count(b"<") if "/media/" not in part.filename else 0
            if tags > 5 * limits.SHEET_CELLS:
                raise too_many_cells(where)
            if b"<!ENTITY" in xml:
                raise zipfile.BadZipFile
            if b"</f>" in xml and (cell := _UNSAVED.search(xml)):
                raise SheetError(
                    f"{where}, cell {cell[1].decode()}: the formula has no saved value. "
                    "Open the workbook in a spreadsheet and save it again."
                )


def unpack(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """No more than the size that the entry declares, whatever it really holds."""
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile  # the other methods cannot be unpacked a little at a time
    with archive.open(part) as file:
        return file.read(part.file_size + 1)


def _read(data: bytes, where: str) -> list[Page]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    pages, count = [], 0
    for sheet in shown:
        sheet.reset_dimensions()  # the stated ones are often wrong
        rows: Rows = []
        for row in sheet.iter_rows():
            count += len(row) or 1
            if count > limits.SHEET_CELLS:
                raise too_many_cells(where)
            rows.append(["" if cell.value is None else _text(cell) for cell in row])
        pages.append(Page(f"{where}, sheet {sheet.title!r}" if len(shown) > 1 else where, rows))
    book.close()
    return pages


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    if isinstance(value, float):
        return f"{value:.15g}"
    if type(value) is int and value >= 0 and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))  # an id shown with leading zeros
    return str(value).strip()
