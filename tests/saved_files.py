"""Small made-up files in the formats that the readers open."""

import io
import json
import zipfile

import openpyxl

PCAXIS = """CHARSET="ANSI";
NOTE="2015=100; revised";
STUB="sector";
HEADING="year";
VALUES("sector")="Farms","Mines";
VALUES("year")="2020","2021";
CODES("sector")="01","05";
DATA=
1.234 "-"
".." 4;
"""

JSONSTAT = {
    "version": "2.0",
    "class": "dataset",
    "id": ["sector", "year"],
    "size": [2, 2],
    "dimension": {
        "sector": {
            "category": {"index": {"05": 1, "01": 0}, "label": {"05": "Mines", "01": "Farms"}}
        },
        "year": {"category": {"index": ["2020", "2021"]}},
    },
    "value": [1.234, 0, None, 4],
}

PXWEB = {
    "metadata": {
        "variables": [
            {"code": "sector", "values": ["01", "05"], "valueTexts": ["Farms", "Mines"]},
            {"code": "year", "values": ["0", "1"], "valueTexts": ["2020", "2021"]},
        ]
    },
    "data": {
        "columns": [
            {"code": "sector", "type": "d"},
            {"code": "year", "type": "t"},
            {"code": "v", "text": "Output", "type": "c"},
        ],
        "data": [
            {"key": ["01", "0"], "values": ["1.234"]},
            {"key": ["01", "1"], "values": ["-"]},
            {"key": ["05", "0"], "values": [".."]},
            {"key": ["05", "1"], "values": ["4"]},
        ],
    },
}

EUROSTAT = "freq,sector\\TIME_PERIOD\t2020 \t2021 \nA,Farms\t1.234 p\t0 n\nA,Mines\t: c\t4 \n"

SDMX = """DATAFLOW,sector,year,OBS_VALUE,OBS_FLAG
X:Y(1.0),Farms,2020,1.234,p
X:Y(1.0),Farms,2021,0,
X:Y(1.0),Mines,2020,,c
X:Y(1.0),Mines,2021,4,
"""

CUBES = {
    "PC-Axis": PCAXIS,
    "JSON-stat": json.dumps(JSONSTAT),
    "PxWeb JSON": json.dumps({"payload": PXWEB}),
    "Eurostat TSV": EUROSTAT,
    "SDMX-CSV": SDMX,
}


def saved(folder, content, name="data.txt"):
    """The path of a new file; the name says nothing of the format on purpose."""
    if not isinstance(content, str | bytes):
        content = json.dumps(content)
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def xlsx(**sheets):
    """A workbook from each sheet's rows, which are lists or mappings from column letters."""
    book, packed = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(packed)
    return packed.getvalue()


def ods_content(rows):
    """From the XML of the rows of one sheet."""
    names = "".join(
        f' xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    return (
        f"<office:document-content{names}><office:body><office:spreadsheet>"
        f'<table:table table:name="Use">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )


def ods_row(*cells):
    """A row from numbers, text and the XML of cells."""

    def xml(cell):
        if not isinstance(cell, str):
            return f'<table:table-cell office:value-type="float" office:value="{cell}"/>'
        if cell.startswith("<"):
            return cell
        return f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>"

    return f"<table:table-row>{''.join(map(xml, cells))}</table:table-row>"


def ods(*rows):
    return zipped({"content.xml": ods_content("".join(rows))})


def excel_xml(rows):
    def xml(cell):
        kind = "String" if isinstance(cell, str) else "Number"
        return f'<Cell><Data ss:Type="{kind}">{cell}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    body = "".join(f"<Row>{''.join(map(xml, row))}</Row>" for row in rows)
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Worksheet ss:Name="Use"><Table>{body}</Table></Worksheet></Workbook>'
    )


def web_page(rows):
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f"<html><body><table>{body}</table></body></html>"
