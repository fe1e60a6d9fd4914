"""Scheme B: the exports column with the weights of the customs figures."""

from dataclasses import dataclass, replace

import numpy as np

from iobridge.models.bridge.economy import Economy, Method, ratio, shares, total


@dataclass(frozen=True)
class CustomsWeights:
    """Each sector's share of exports of goods, and which sectors make goods."""

    shares: np.ndarray
    goods: np.ndarray


def with_customs(economy: Economy, method: Method, customs: CustomsWeights) -> Economy:
    """`published` gives all exports to customs' products; `consistent` leaves services theirs.

    Each product keeps its own shares of re-exports and of taxes.
    """
    final = economy.final
    row = final.uses.index("exports")
    blocks = {name: getattr(final, name)[..., [row], :] for name in ("home", "imported", "taxes")}
    old = blocks["home"] + blocks["imported"]
    goods = customs.goods | (method == "published")
    new = old * ~goods + total(old * goods) * customs.shares
    home = new * np.where(old > 0, ratio(blocks["home"], old), economy.output > 0)
    taxed = new * np.where(old > 0, np.abs(ratio(blocks["taxes"], old)), 0)
    taxes = total(blocks["taxes"]) * shares(np.where(total(taxed) > 0, taxed, new))
    changed = {}
    for name, values in {"home": home, "imported": new - home, "taxes": taxes}.items():
        changed[name] = getattr(final, name).copy()
        changed[name][..., [row], :] = values
    return replace(economy, final=replace(final, uses=final.uses, **changed))
