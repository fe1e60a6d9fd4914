"""How far proportional valuation and import shares fall from the offices' own matrices.

Run `python benchmarks/supply_use.py FOLDER`, where FOLDER holds the publishers' files.
"""

import sys
from pathlib import Path

from iobridge import output_multipliers
from iobridge.accounts.aggregation import to_sections

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from matrices import assembled
from official_matrices import croatia, kazakhstan


def errors(table, truth):
    """Percent: of domestic flows, of multipliers (mean and worst), and of those by section."""
    flows = (table.flows() - truth.flows()).abs().sum().sum() / truth.flows().sum().sum()
    # Sectors with next to no output have multipliers that mean nothing.
    real = truth.output > 1e-6 * truth.output.sum()
    gaps, by_section = _gaps(table, truth)[real], _gaps(to_sections(table), to_sections(truth))
    figures = (flows, gaps.mean(), gaps.max(), by_section.drop("U", errors="ignore").mean())
    return " | ".join(f"{100 * figure:.1f}" for figure in figures)


def _gaps(table, truth):
    found, wanted = (output_multipliers(each.flows(), each.output) for each in (table, truth))
    return (found / wanted - 1).abs()


def compare(country, published):
    supply, imported = published["supply"], published["imported"]
    basic = published["basic"].drop(index="imports", errors="ignore")
    purchasers = published["purchasers"]
    truth = assembled(supply=supply, use=basic, imported_use=imported).table
    cases = {
        "imports": {"use": basic},
        "margins and taxes": {"use": purchasers, "imported_use": imported},
        "all three": {"use": purchasers},
    }
    for name, inputs in cases.items():
        print(f"| {country} | {name} | {errors(assembled(supply=supply, **inputs).table, truth)} |")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    print("| Table | In proportion | Flows | Multipliers | Worst | By section |")
    compare("Croatia 2010", croatia(folder))
    compare("Kazakhstan 2024", kazakhstan(folder))
