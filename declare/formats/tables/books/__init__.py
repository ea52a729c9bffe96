"""A workbook of any kind as grids. Its content tells the kind, since files get renamed."""

import io
import zipfile

from declare.formats import limits
from declare.formats.tables.books.shown import Book
from declare.formats.tables.grids import Grid
from declare.messages import DossierError, notice_at

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how an .xls starts, and any workbook with a password
_OLDEST_XLS = b"\x09"


def workbook_grids(content: bytes, file: str) -> list[Grid]:
    book = Book(file)
    try:
        _read(content, book)
    except DossierError:
        raise
    except Exception as error:  # noqa: BLE001 - the libraries let through whatever their parsers raise
        raise DossierError(
            notice_at(
                file,
                "this is not a workbook that can be read ({reason}): open it in Excel, and save "
                "it as .xlsx with no password",
                reason=str(error),
            )
        ) from None
    return book.grids


def _read(content: bytes, book: Book) -> None:
    if content.startswith((_COMPOUND_FILE, _OLDEST_XLS)):
        from declare.formats.tables.books.xls import read_xls

        read_xls(content, book)
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise DossierError(
                notice_at(
                    book.file,
                    "unpacked, the workbook is over the limit of {limit} MB: delete unused "
                    "sheets, rows and pictures",
                    limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                )
            )
        if "content.xml" in archive.namelist():
            from declare.formats.tables.books.ods import read_ods

            read_ods(content, book)
        else:
            from declare.formats.tables.books.xlsx import read_xlsx

            read_xlsx(content, archive, book)
