import gzip
import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from saved_files import CUBES, JSONSTAT, excel_xml, ods, ods_row, saved, web_page, xlsx, zipped

from iobridge import InputError, read
from iobridge.readers import limits

ROWS = [["code", "name", "value"], ["01", "Farms", 1.5], ["05", "Mines", 2]]
OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
LOCKED_ZIP = bytearray(zipped({"a.csv": "a,b"}))
LOCKED_ZIP[LOCKED_ZIP.index(b"PK\x01\x02") + 8] |= 1
WIDE = {"category": {"index": [str(i) for i in range(1000)]}}
VAST_CUBE = {"id": list("abcd"), "size": [1000] * 4, "dimension": dict.fromkeys("abcd", WIDE)}
BAD = {
    "is empty": [b"", " \n\n", b"\xef\xbb\xbf", ",,\n,,\n", xlsx(Sheet=[])],
    "cut short": [xlsx(Use=ROWS)[:900], OFFICE, b"PAR1\x15abc", gzip.compress(b"a,b")[:-9]],
    "never ends": [web_page(ROWS)[:80]],
    "password": [
        OFFICE + "EncryptedPackage".encode("utf-16-le"),
        bytes(LOCKED_ZIP),
        zipped({"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data/>"}),
    ],
    "a PDF document": [b"%PDF-1.7\n"],
    "no columns and no figures": ["Dear reader\nThe table follows by post.\n"],
    "line 3 is not valid utf-8": ["a,b\nЛес,1\n".encode() + b"\xff,2\n"],
    "line 2 has a zero byte": ["a,b\nx\0,1\n" + "y,2\n" * 9],
    "unknown kind": [bytes(range(256))],
    "not a workbook": [zipped({"[Content_Types].xml": "", "word/document.xml": ""})],
    "holds 2 files": [zipped({"a.csv": "", "b.csv": ""})],
    r"web page \(Not found\)": ["<!DOCTYPE html><title>Not found</title><p>Sorry"],
    "the cells span": [VAST_CUBE | {"value": {}}, "<table><tr><td colspan=99999999>1</table>"],
}


@pytest.mark.parametrize(
    ("cause", "i"), [(cause, i) for cause, files in BAD.items() for i in range(len(files))]
)
def test_the_message_names_the_file_and_the_cause(tmp_path, cause, i):
    with pytest.raises(InputError, match=rf"^data\.txt: .*{cause}"):
        read(saved(tmp_path, BAD[cause][i]))


def test_a_path_that_is_no_file(tmp_path):
    with pytest.raises(InputError, match="folder"):
        read(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read(tmp_path / "absent.csv")


@pytest.mark.parametrize("key", ["encoding", "separator", "decimal"])
def test_a_senseless_option_is_refused_by_name(tmp_path, key):
    with pytest.raises(InputError, match=f"`{key}`"):
        read(saved(tmp_path, "a,b\nx,1\n"), **{key: "nonsense"})


def test_sizes_past_the_limits_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "_SMALL_BYTES", 1000)
    for bomb in gzip.compress(bytes(10**6)), zipped({"xl/workbook.xml": bytes(10**6)}):
        with pytest.raises(InputError, match="unpacks to more than"):
            read(saved(tmp_path, bomb))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 5)
    with pytest.raises(InputError, match="has 8 bytes, and the limit is 5"):
        read(saved(tmp_path, "a,b\nx,1\n"))


SAMPLES = [
    *(text.encode() for text in CUBES.values()),
    web_page(ROWS).encode(),
    excel_xml(ROWS).encode(),
    ods(*(ods_row(*row) for row in ROWS)),
    'Title\n\nan;cod;valoare\n2020;"A; B";1 234,5\n2021;Ţară;..\nSursa: x\n'.encode("cp1250"),
    "a,b\r\nx,1\r\ny,2\r\n".encode("utf-16"),
]
PIECES = st.binary(max_size=2) | st.sampled_from(
    [bytes([sign]) for sign in b'",;\t\n\r=()[]<>-.0 ']
)
EDITS = st.lists(
    st.tuples(st.integers(0, 999), st.sampled_from([0, 1, 3, 20, 999]), PIECES), max_size=4
)
JSON = st.recursive(
    st.none() | st.integers(-1, 4) | st.floats() | st.text("a1", max_size=2),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text("a1", max_size=1), inner),
    max_leaves=5,
)


def read_or_refuse(folder, content):
    with suppress(InputError):
        frame = read(saved(folder, content))
        assert len(frame) and frame.columns.is_unique


@settings(max_examples=300)
@given(st.sampled_from(SAMPLES), EDITS)
def test_a_mangled_file_gives_a_result_or_an_input_error(tmp_path_factory, content, edits):
    for position, length, piece in edits:
        start = position % (len(content) + 1)
        content = content[:start] + piece + content[start + length :]
    read_or_refuse(tmp_path_factory.getbasetemp(), content)


@given(st.sampled_from([*JSONSTAT, "status", "payload"]), JSON)
def test_json_of_any_shape_gives_a_result_or_an_input_error(tmp_path_factory, key, value):
    read_or_refuse(tmp_path_factory.getbasetemp(), json.dumps(JSONSTAT | {key: value}))
