"""Made-up inputs of any size, in the plain layouts, with a config that reads them.

python benchmarks/made_up.py FOLDER SECTORS [YEARS]
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

BASE_YEAR = 2014
FINAL = {"households": 0.5, "government": 0.12, "capital_formation": 0.18, "exports": 0.2}
# The equations need a run of years before the table's.
_HISTORY = 12


def made_up_table(sectors: int, seed: int = 0) -> pd.DataFrame:
    """A dense, balanced table of total flows, with an imports column, wages and employment."""
    rng = np.random.default_rng(seed)
    labels = [f"s{number:05}" for number in range(sectors)]
    coefficients = rng.lognormal(0, 1, (sectors, sectors))
    coefficients *= rng.uniform(0.3, 0.6, sectors) / coefficients.sum(axis=0)
    final = rng.uniform(500, 1500, (sectors, len(FINAL))) * list(FINAL.values())
    imports = final.sum(axis=1) * rng.uniform(0.1, 0.4, sectors)
    output = np.linalg.solve(np.eye(sectors) - coefficients, final.sum(axis=1) - imports)
    flows = coefficients * output
    taxes = 0.02 * output
    value_added = output - flows.sum(axis=0) - taxes
    rows = {
        "net_taxes": taxes,
        "value_added": value_added,
        "wages": value_added * rng.uniform(0.3, 0.7, sectors),
        "employment": output * rng.uniform(0.01, 0.1, sectors),
        "output": output,
    }
    products = np.column_stack([flows, final, imports])
    table = pd.DataFrame(products, labels, [*labels, *FINAL, "imports"])
    below = pd.DataFrame(list(rows.values()), list(rows), labels)
    return pd.concat([table, below]).fillna(0.0).rename_axis("sector")


def made_up_flows(sectors: int) -> tuple[pd.DataFrame, pd.Series]:
    """Z and x of that table."""
    table = made_up_table(sectors).iloc[:, :sectors]
    return table.iloc[:sectors].copy(), table.loc["output"]


def made_up_activity(table: pd.DataFrame, years: int, seed: int = 0) -> pd.DataFrame:
    """Output and value added by sector, each sector growing at a rate of its own."""
    levels = table.loc[["output", "value_added"], table.loc["output"] > 0]
    rates = np.random.default_rng(seed).uniform(1.02, 1.06, levels.shape[1])
    frames = {BASE_YEAR + step: levels * rates**step for step in range(years)}
    values = pd.concat(frames, names=["year", "measure"]).rename_axis(columns="sector").stack()
    return values.rename("value").reset_index()[["year", "sector", "measure", "value"]]


def made_up_accounts(table: pd.DataFrame, activity: pd.DataFrame, seed: int = 0) -> pd.DataFrame:
    """National accounts that agree with the table and the activity, and go back before them."""
    rng = np.random.default_rng(seed)
    value_added = activity[activity["measure"] == "value_added"].groupby("year")["value"].sum()
    years = pd.RangeIndex(BASE_YEAR - _HISTORY, value_added.index.max() + 1, name="year")
    steps = pd.Series(years - BASE_YEAR, years)

    def wobble() -> pd.Series:
        return np.exp(rng.normal(0, 0.01, len(years)) * (steps != 0))

    growth = (value_added / value_added[BASE_YEAR]).reindex(years).fillna(1.04**steps * wobble())
    uses = table[[*FINAL, "imports"]].sum()
    accounts = pd.DataFrame({name: level * growth * wobble() for name, level in uses.items()})
    accounts["net_taxes"] = table.loc["net_taxes"].sum() * growth
    accounts["gdp"] = value_added[BASE_YEAR] * growth + accounts["net_taxes"]
    spent = accounts[list(FINAL)].sum(axis=1) - accounts["imports"]
    accounts["households"] += accounts["gdp"] - spent
    accounts["revenue"] = 0.3 * accounts["gdp"] * wobble()
    accounts["deflator"] = 1.02**steps
    accounts["reer"] = 100 * wobble() ** 4
    accounts["foreign_demand"] = 100 * 1.02**steps * wobble()
    return accounts.rename_axis(columns="series").stack().rename("value").reset_index()


def made_up_customs(rows: int, *, partners: bool) -> pd.DataFrame:
    """Every row a figure of its own: 5,000 codes by partner, or else as many codes as it takes."""
    rng = np.random.default_rng(0)
    rest, year = np.divmod(np.arange(rows), 10)
    rest, flow = np.divmod(rest, 2)
    partner, code = np.divmod(rest, 5000) if partners else (None, rest)
    # Chapter 77 of the Harmonized System is not in use.
    codes = 1_000_000 + rng.choice(76_000_000, code.max() + 1, replace=False)
    frame = pd.DataFrame(
        {
            "year": BASE_YEAR + year,
            "flow": np.array(["exports", "imports"])[flow],
            "classification": "hs",
            "code": pd.Series(codes).astype(str).str.zfill(8).to_numpy()[code],
            "value": rng.lognormal(8, 2, rows).round(2),
        }
    )
    return frame.assign(partner=partner + 1) if partners else frame


def made_up_comtrade(rows: int) -> pd.DataFrame:
    """Customs by partner in Comtrade's 47 columns, most of which repeat others in words."""
    plain = made_up_customs(rows, partners=True)
    year, value, exported = plain["year"], plain["value"], plain["flow"] == "exports"
    code = plain["code"].map(
        {x: f"{10_000 + 151 * i:06}" for i, x in enumerate(plain["code"].unique())}
    )
    weight = (value / 3).round(1)
    columns = {
        "typeCode": "C", "freqCode": "A", "refPeriodId": year * 10_000 + 101, "refYear": year,
        "refMonth": 52, "period": year, "reporterCode": 498, "reporterISO": "MDA",
        "reporterDesc": "Rep. of Moldova", "flowCode": np.where(exported, "X", "M"),
        "flowDesc": np.where(exported, "Export", "Import"), "partnerCode": plain["partner"],
        "partnerISO": "XXX", "partnerDesc": "A partner's name", "partner2Code": 0,
        "partner2ISO": "W00", "partner2Desc": "World", "classificationCode": "H6",
        "classificationSearchCode": "HS", "isOriginalClassification": True, "cmdCode": code,
        "cmdDesc": "Goods of heading " + code + "; described, as they are, at some length" * 4,
        "aggrLevel": 6, "isLeaf": True, "customsCode": "C00", "customsDesc": "TOTAL CPC",
        "mosCode": 0, "motCode": 0, "motDesc": "TOTAL MOT", "qtyUnitCode": 8, "qtyUnitAbbr": "kg",
        "qty": weight, "isQtyEstimated": False, "altQtyUnitCode": 8, "altQtyUnitAbbr": "kg",
        "altQty": weight, "isAltQtyEstimated": False, "netWgt": weight, "isNetWgtEstimated": False,
        "grossWgt": 0, "isGrossWgtEstimated": False, "cifvalue": value.mask(exported),
        "fobvalue": value.where(exported), "primaryValue": value, "legacyEstimationFlag": 0,
        "isReported": False, "isAggregate": True,
    }  # fmt: skip
    return pd.DataFrame(columns)


def write_project(folder: Path, sectors: int, years: int = 1, seed: int = 0) -> Path:
    """Write the inputs and their config, whose path is returned. `years` have a table each."""
    folder.mkdir(parents=True, exist_ok=True)
    table = made_up_table(sectors, seed)
    activity = made_up_activity(table, years, seed)
    accounts = made_up_accounts(table, activity, seed)
    frames = {"table": table.reset_index(), "activity": activity, "accounts": accounts}
    for name, frame in frames.items():
        frame.to_csv(folder / f"{name}.csv", index=False, float_format="%.10g")
    config = {
        "name": f"made_up_{sectors}_{years}",
        "base_year": BASE_YEAR,
        "target_year": BASE_YEAR + years - 1,
        "inputs": {name: f"{name}.csv" for name in frames},
        # The standard scenarios for single sectors name NACE sections, so these stand in for them.
        "scenarios": {
            "demand": {"final_demand": {table.index[0]: 0.1}},
            "technology": {"input_coefficients": {table.index[0]: -0.1}},
        },
        "price_scenarios": {"tariff": {"fixed_prices": {table.index[0]: 0.3}}},
    }
    file = folder / "config.yaml"
    file.write_text(yaml.safe_dump(config, sort_keys=False), encoding="utf-8")
    return file


if __name__ == "__main__":
    print(write_project(Path(sys.argv[1]), *map(int, sys.argv[2:])))
