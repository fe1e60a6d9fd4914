"""ZIP and gzip files: workbooks are the first, and bulk downloads come in either."""

import gzip
import io
from pathlib import PurePosixPath
from zipfile import ZipFile

from iobridge.errors import InputError, listed
from iobridge.readers.formats.damage import PASSWORD, expecting
from iobridge.readers.limits import check_unpacked_size

_CHUNK = 1 << 24
# What the World Bank and macOS pack beside the data.
_COMPANIONS = ("metadata_", "._", ".ds_store")


def open_zip(data: bytes) -> ZipFile:
    """The archive, once it is known to be whole, unlocked and of a bearable size."""
    with expecting("workbook or ZIP file"):
        archive = ZipFile(io.BytesIO(data))
        if any(member.flag_bits & 1 for member in archive.infolist()):
            raise InputError(PASSWORD)
        check_unpacked_size(sum(member.file_size for member in archive.infolist()), len(data))
        if damaged := archive.testzip():
            raise ValueError(f"{damaged} fails its checksum")
        manifest = "META-INF/manifest.xml"
        if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
            raise InputError(PASSWORD)
    return archive


def only_member(archive: ZipFile) -> bytes:
    """The one data file in a ZIP archive."""
    names = [
        name
        for name in archive.namelist()
        if not name.endswith("/") and not PurePosixPath(name).name.lower().startswith(_COMPANIONS)
    ]
    if "xl/workbook.bin" in names:
        raise InputError("binary workbooks (XLSB) are not read. Save it as XLSX.")
    if "[Content_Types].xml" in names:
        raise InputError("this Office file is not a workbook. Copy its table into one.")
    if len(names) != 1:
        raise InputError(
            f"this archive holds {len(names)} files ({listed(names)}). "
            "Unpack it and name the one to read."
        )
    return archive.read(names[0])


def gunzip(data: bytes) -> bytes:
    unpacked = io.BytesIO()
    with expecting("gzip file"), gzip.open(io.BytesIO(data)) as file:
        while chunk := file.read(_CHUNK):
            unpacked.write(chunk)
            check_unpacked_size(unpacked.tell(), len(data))
    return unpacked.getvalue()
