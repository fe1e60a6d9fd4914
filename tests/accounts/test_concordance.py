import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import RESOURCES

from iobridge import InputError
from iobridge.accounts.codes import prefixes, without_parts
from iobridge.accounts.concordance import Concordance
from iobridge.accounts.nace_codes import sections_of
from iobridge.accounts.sections import SECTIONS
from iobridge.steps.trade import read_concordance

FOLDER = RESOURCES / "concordances"
# The last division of each section of NACE Rev.1.1, and the branches that its groups form.
REV1_SECTIONS = dict(zip([2, 5, 14, 37, 41, 45, 52, 55], "ABCDEFGH", strict=True)) | {
    63: "I60-63", 64: "I64", 67: "J", 70: "K70", 71: "K71", 72: "K72", 73: "K73", 74: "K74",
    75: "L", 80: "M", 85: "N", 90: "O90", 91: "O91", 92: "O92", 93: "O93", 97: "P", 99: "Q",
}  # fmt: skip


def bundled(name):
    kind = {"hs": "hs", "sitc": "sitc", "nace_rev2": "nace"}.get(name, "")
    return read_concordance(FOLDER / f"{name}.csv", kind)


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.csv")), ids=lambda file: file.stem)
def test_bundled_weights_sum_to_one_and_have_reasons(file):
    rows = pd.read_csv(file, dtype={"code": str})
    assert rows.groupby("code")["weight"].sum().to_numpy() == pytest.approx(1, abs=1e-12)
    assert set(rows["sector"]) <= set(SECTIONS)
    assert rows["reason"].str.endswith(".").all()


def test_every_hs_chapter_and_sitc_section_has_a_sector():
    hs, sitc = bundled("hs"), bundled("sitc")
    assert [n for n in range(1, 100) if not hs.weights(f"{n:02}")] == [77]
    assert all(sitc.weights(str(n)) for n in range(10))


@pytest.mark.parametrize(
    ("name", "code", "sector"),
    [
        ("hs", "2716", "D"),
        ("hs", "2709 00 900", "B"),
        ("hs", "27112100000", "B"),
        ("hs", "271019310", "C"),
        ("hs", "10121", "A"),
        ("hs", "101.2", "A"),
        ("hs", "86 88-89", "C"),
        ("sitc", "351.0", "D"),
        ("sitc", "0011", "A"),
        ("nace_rev2", "CPA_C10-C12", "C"),
        ("nace_rev2", "01.43.11", "A"),
        ("nace_rev2", "D35", "D"),
        ("nace_rev2", "5", "B"),
        ("nace_rev2", "Construcții", "F"),
        ("services", " ICT", "J"),
    ],
)
def test_codes_as_people_write_them(name, code, sector):
    assert bundled(name).weights(code) == pytest.approx({sector: 1})


@pytest.mark.parametrize("code", ["Cars", "Food", "K70", "04", ""])
def test_text_and_codes_of_another_revision_are_not_taken_for_sections(code):
    assert bundled("nace_rev2").weights(code) == {}


def test_a_range_takes_its_own_weights_or_else_the_mean_of_its_codes():
    weights = {"01": {"a": 1}, "02-04": {"b": 1}, "03": {"c": 1}, "01-02": {"d": 1}}
    hs = Concordance(weights, "hs")
    assert hs.weights("01 - 02") == {"d": 1}
    assert hs.weights("0301") == {"c": 1}
    assert hs.weights("03-04") == {"b": 0.5, "c": 0.5}


def test_a_split_code_counts_once_and_an_unmapped_one_is_returned():
    hs = Concordance({"27": {"B": 0.25, "C": 0.75}, "84": {"C": 1}}, "hs")
    mapped, unmapped = hs.spread({"2710": 8, "84": 3, "99": 2})
    assert (mapped.to_dict(), unmapped) == ({"B": 2, "C": 9}, {"99": 2})


@given(st.dictionaries(st.text("123", min_size=3, max_size=3), st.integers(0, 99), min_size=1))
def test_totals_above_the_finest_codes_add_nothing(leaves):
    values = {"TOTAL": sum(leaves.values())} | leaves
    for code in {leaf[:depth] for leaf in leaves for depth in (1, 2)}:
        values[code] = sum(value for leaf, value in leaves.items() if leaf.startswith(code))
    assert without_parts(values, "sitc") == dict.fromkeys(values, 0) | leaves


@given(st.text(max_size=12), st.sampled_from(["hs", "sitc", "nace"]))
def test_any_text_is_a_code_or_matches_only_itself(text, classification):
    assert prefixes(text, classification)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"27": 5, "2709": 4, "2710": 3}, "code 27 is 5, but the codes under it add up to 7"),
        ({"01-05": 5, "04-07": 4}, "code 04-07 overlaps 01-05"),
    ],
)
def test_codes_that_would_count_twice_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        without_parts(values, "hs")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_concordance_saved_by_excel(tmp_path, encoding):
    text = "Моя таблица;;\n;;\n Code ;SECTOR;Weight\n1;x;0,25\n1;y;0,75\n;;\n27;y;1\nИсточник;;\n"
    (tmp_path / "own.csv").write_text(text, encoding=encoding)
    hs = read_concordance(tmp_path / "own.csv", "hs")
    assert (hs.weights("0101"), hs.weights("27")) == ({"x": 0.25, "y": 0.75}, {"y": 1})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "code,sector,weight\n1,x,0.5\n1,y,0.4",
            "own.csv, C2: the weights of code 1 add up to 0.9",
        ),
        ("code,sector,weight\n1,x,1.5\n1,y,-0.5", "C3: code 1 has a negative weight"),
        ("code,sector,weight\n1,x,0.5\n01,x,0.5", "C3: code 01 goes twice to sector x"),
        ("code,sector,weight\n1,,1", "B2: the sector is missing"),
        ("code,sector,weight\n1,x,..", "C2: the weight is missing"),
        ("code,sector,weight\n", "no entries"),
        ("from,to\n1,x", "needs a header row with the columns code, sector, weight"),
    ],
)
def test_a_faulty_concordance_is_refused_at_its_cell(tmp_path, text, message):
    (tmp_path / "own.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_concordance(tmp_path / "own.csv", "hs")


def official_pairs(official, name):
    pairs = pd.read_csv(official / "concordances" / name, dtype=str).dropna(axis=1).iloc[:, [0, -1]]
    return pairs.set_axis(["code", "to"], axis=1)


def weight_on_official_section(concordance, codes, products):
    sections = [sections_of(product.partition(".")[0])[0] for product in products]
    pairs = zip(codes, sections, strict=True)
    return pd.Series([concordance.weights(code).get(section, 0) for code, section in pairs])


@pytest.mark.parametrize("name", ["CN2022_CPA21.csv", "HS2007_to_CPA2008.csv"])
def test_hs_agrees_with_the_official_correspondence(official, name):
    pairs = official_pairs(official, name)
    weights = weight_on_official_section(bundled("hs"), pairs["code"], pairs["to"])
    assert weights.mean() > 0.95
    assert (weights == 0).mean() < 0.02


def test_sitc_agrees_with_the_official_correspondence(official):
    sitc = official_pairs(official, "CN2017_to_SITCv4.csv")
    sitc["code"] = sitc["code"].str.replace(" ", "")
    both = sitc.merge(official_pairs(official, "CN2022_CPA21.csv"), on="code")
    weights = weight_on_official_section(bundled("sitc"), both["to_x"], both["to_y"])
    assert len(weights) > 9000
    assert weights.mean() > 0.9
    assert (weights == 0).mean() < 0.02


def test_nace_rev1_agrees_with_the_official_correspondence(official):
    file = official / "concordances/nace_rev_1.1_to_nace_rev_2.xls"
    links = pd.read_excel(file, engine="calamine", usecols=[0, 2]).astype(float).astype(int)
    links.columns = ["old", "new"]
    branch = links["old"].map(lambda n: next(b for last, b in REV1_SECTIONS.items() if n <= last))
    sections = links["new"].map(lambda division: sections_of(str(division))[0]).groupby(branch)
    concordance = bundled("nace_rev1")
    for name, found in sections:
        if weights := concordance.weights(name):
            assert set(weights) <= set(found), name
            assert max(weights, key=weights.get) in set(found.mode()), name
