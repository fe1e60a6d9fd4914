import ast
import io
import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache
from string import Formatter

import docx
import pytest
from babel.messages.pofile import read_po
from babel.numbers import parse_decimal
from finished_runs import finished, small_project
from lxml import html
from reports import QUICK, chromium, table_project
from support import RESOURCES, ROOT

from iobridge.config import load_config
from iobridge.config._brief import languages
from iobridge.errors import InputError
from iobridge.report._brief.composition import compose
from iobridge.report._brief.content import Chart, Paragraph, Table
from iobridge.report._brief.document import brief_docx
from iobridge.report._brief.language import Language
from iobridge.report._brief.page import brief_html
from iobridge.report._brief.wording import money, sector_names
from iobridge.report.html.outcomes import outcomes
from iobridge.report.html.subject import Subject
from iobridge.store.integrity import CompleteRun

OTHERS = ["ro", "ru", "ka", "hy"]
AWKWARD = "<b>=1+1</b> {0} {{ 7 * 7 }} & \u202e\x1b"


def subject_of(folder, **changes):
    run = CompleteRun(folder)
    return Subject(run, run.config.model_copy(update=changes), run.table(run.config.target_year))


def brief_of(folder, **changes):
    subject = subject_of(folder, **changes)
    return compose(subject, outcomes(subject))


def parts_of(brief, kind):
    return [part for page in brief.pages for part in page if isinstance(part, kind)]


def texts_of(brief):
    """The text of both forms."""
    page = html.fromstring(brief_html(brief)).body
    body = docx.Document(io.BytesIO(brief_docx(brief))).element.body
    return " ".join(page.itertext()), " ".join(body.xpath(".//w:t/text()"))


@cache
def in_language(folder, language):
    brief = brief_of(folder, language=language)
    return brief, texts_of(brief)


def catalogue(language):
    with (RESOURCES / f"languages/{language}.po").open("rb") as file:
        return {(each.context, each.id): each.string for each in read_po(file) if each.id}


def fields(text):
    return {name for _, name, *_ in Formatter().parse(text) if name}


def figure(text, language):
    return float(parse_decimal(text.replace("−", "-").rstrip("*"), language))


@pytest.mark.parametrize("language", [each for each in languages() if each != "en"])
def test_a_catalogue_translates_every_message_with_its_fields(language):
    own = catalogue(language)
    assert set(own) == set(catalogue("en"))
    for (_, english), translated in own.items():
        for form in translated if isinstance(translated, tuple) else [translated]:
            assert form and fields(form) == fields("".join(english))


def test_the_catalogues_hold_what_the_code_says_and_the_standard_scenarios():
    known = {
        text for _, key in catalogue("en") for text in ([key] if isinstance(key, str) else key)
    }
    said = {each.description for each in load_config("moldova").scenarios.values()}
    for file in (ROOT / "src/iobridge/report/_brief").glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("say", ".count")):
                said |= {each.value for each in node.args if isinstance(each, ast.Constant)}
    assert said - known == set()


def test_plurals_and_numbers_follow_the_language():
    one, many = (f"The full report has {{count}} more scenario{s}." for s in ("", "s"))
    russian = [Language("ru").count(one, many, n).split()[-1] for n in (1, 3, 5, 21)]
    assert russian == ["сценарий.", "сценария.", "сценариев.", "сценарий."]
    assert Language("ro").count(one, many, 20).endswith("20 de scenarii.")
    assert money(Language("ro"), "thousand MDL", [1_234_567.0]) == ("mil. lei", ["+1.235"])
    assert money(Language("hy"), "", [2.5]) == ("աղյուսակի միավոր", ["+2,50"])
    assert money(Language("en"), "shells", [1e6]) == ("shells", ["+1,000,000"])


@pytest.mark.parametrize("language", ["en", *OTHERS])
def test_the_figures_are_the_artefacts(moldova, language):
    run, (brief, texts) = CompleteRun(moldova), in_language(moldova, language)
    where = {"scenario": "energy_tariff"}
    gdp = run.read("scenarios/aggregates", method="integrated", variable="gdp", **where).iloc[0]
    outcomes = run.read("scenarios/outcomes", **where).set_index("outcome")
    row = parts_of(brief, Table)[0].rows[0]
    assert [figure(text, language) for text in row[1:]] == [
        round(gdp["percent"], 2),
        round(gdp["current"]),
        round(outcomes.loc["consumer_prices", "percent"], 2),
        round(1000 * outcomes.loc["jobs", "change"]),
        round(outcomes.loc["budget_balance", "change"]),
    ]
    assert parts_of(brief, Chart)[0].bars[0].value == pytest.approx(gdp["percent"])
    for text in texts:
        assert all(each in text for each in row)


@pytest.mark.parametrize("language", OTHERS)
def test_no_english_is_left(moldova, language):
    def words(code):
        brief, texts = in_language(moldova, code)
        text = " ".join([*texts, brief.footer])
        return set(re.findall("[A-Za-z]{3,}", text))

    romanian = "Moldova Sector lei model Transport real minus deficit interval"
    alike = set(romanian.split())
    assert words(language) & words("en") - {"iobridge", "report", "html"} <= (
        alike if language == "ro" else set()
    )


def test_a_run_writes_both_forms_and_the_same_bytes_again(moldova):
    brief = brief_of(moldova)
    assert (moldova / "brief.html").read_text(encoding="utf-8") == brief_html(brief)
    assert (moldova / "brief.docx").read_bytes() == brief_docx(brief)


def test_an_unknown_direction_ranks_no_sectors_and_a_disagreement_is_said(moldova):
    answered = outcomes(subject := subject_of(moldova))
    definitions = subject.run.read("scenarios/definitions")
    assert "unknown" in set(definitions["direction"]) and definitions["disagreement"].any()
    for row in definitions.itertuples():
        chosen = subject.config.brief.model_copy(update={"scenarios": [row.scenario]})
        if row.direction == "unknown" or row.disagreement or row.scenario == "drought":
            own = replace(subject, config=subject.config.model_copy(update={"brief": chosen}))
            *_, finding, after = compose(own, answered).pages[1][:5]
            assert ("no sectors are ranked" in finding.text) == (row.direction == "unknown")
            assert isinstance(after, Table) == (row.direction != "unknown")
            assert ("disagree" in finding.text) == bool(row.disagreement)


def test_users_text_stays_text(tmp_path):
    own = {"description": AWKWARD, "final_demand": {"farms": 0.1}}
    names = {"names": {"farms": AWKWARD}}
    file = small_project(tmp_path, title=AWKWARD, scenarios={"own": own}, classification=names)
    brief = brief_of(finished(file, **QUICK), language="ru")
    assert "<b>" not in brief_html(brief)
    for text in texts_of(brief):
        assert text.count(r"<b>=1+1</b> {0} {{ 7 * 7 }} & \u202e\x1b") >= 4
        assert not {"\u202e", "\x1b"} & set(text)


def test_a_table_without_scenarios_gets_its_structure(tmp_path):
    brief = brief_of(finished(small_project(tmp_path), "structure"))
    largest, multipliers = parts_of(brief, Table)
    assert largest.rows[0] == ["mills", "90.0", "62.1"]
    # 100 on farms takes 85 / 0.725 of farms' output and 20 / 0.725 of mills'.
    assert multipliers.rows[0] == ["farms", "84", "16", "145"]
    assert "published input-output table" in parts_of(brief, Paragraph)[3].text


def test_sectors_are_named_by_what_they_hold_and_not_by_their_letter(tmp_path):
    codes = ["A01", "A02", "B", "C10-12", "C19", "D35", "L68A", "L68B", "R90"]
    folder = finished(table_project(tmp_path, codes), "tables")
    names = sector_names(subject_of(folder), Language("ro"))
    assert names["C10-12"] == "Produse alimentare; Băuturi; Produse din tutun"
    assert names["D35"] == "Energie electrică, termică și gaze"
    assert names["L68A"] == "Tranzacții imobiliare (L68A)"
    old = {"names": {"C": "Mining", "D": "Manufacturing", "E": "Electricity, gas and water"}}
    folder = finished(table_project(tmp_path, list("CDE"), classification=old), "tables")
    unnamed = {"classification": load_config("moldova").classification}
    assert (
        sector_names(subject_of(folder, **unnamed), Language("ro"))["D"]
        == "Industria prelucrătoare"
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"language": "rus"}, "no catalogue for rus. Did you mean ru"),
        ({"brief": {"scenarios": ["draught"]}}, "Did you mean drought"),
        ({"brief": {"scenarios": list("abcdefg")}}, "6 scenarios at most"),
    ],
)
def test_a_wrong_choice_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        load_config("moldova", changes)


@pytest.mark.slow
def test_every_language_and_the_longest_texts_keep_to_two_pages(moldova, tmp_path):
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice (soffice) is not installed")
    long = "ШИРОКОМАСШТАБНОЕ ПОВЫШЕНИЕ მომხმარებლებისთვის ամբողջությամբ " * 20
    scenarios = {name: {"description": long, "final_demand": {name: 0.1}} for name in "ABCDEF"}
    names = {"names": dict.fromkeys("ABCDEF", long)}
    file = table_project(tmp_path, 6, title=long, scenarios=scenarios, classification=names)
    briefs = {code: in_language(moldova, code)[0] for code in ("en", *OTHERS)}
    briefs["long"] = brief_of(finished(file, "scenarios"), language="ka")
    with chromium() as browser:
        page = browser.new_page()
        for name, brief in briefs.items():
            (tmp_path / f"{name}.docx").write_bytes(brief_docx(brief))
            page.set_content(brief_html(brief))
            page.pdf(path=tmp_path / f"{name}-printed.pdf", prefer_css_page_size=True)
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.docx")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    pages = [
        len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes())) for pdf in tmp_path.glob("*.pdf")
    ]
    assert pages == [2] * 2 * len(briefs)
