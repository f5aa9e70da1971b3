import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment

import contour


def warehouse(seed, shape, fill):
    """Limits by row and by bin, types, blocked bins, and loads that stand anywhere today."""
    rng = np.random.default_rng(seed)
    aisle, column, row = (index.ravel() + 1 for index in np.indices(shape))
    bins = pd.DataFrame(
        {
            "Bin": [f"{a:02}-{c:03}-{r:02}" for a, c, r in zip(aisle, column, row, strict=True)],
            "Max weight (kg)": np.where(row <= shape[2] // 2, 1200, 600)
            * rng.choice([1, 1, 1, 0.7], len(row)),
            "Height (mm)": np.where(row % 3 == 0, 2100, 1500),
            "Type": np.where(column > 0.8 * shape[1], "cold", "dry"),
            "Blocked": rng.choice(["no", "yes"], len(row), p=[0.97, 0.03]),
        }
    )
    # Each load is made for some bin, so that all can fit.
    homes = bins[bins.Blocked == "no"].sample(frac=fill, random_state=seed)
    items = pd.DataFrame(
        {
            "SKU": [f"S{k}" for k in range(len(homes))],
            "Picks": rng.lognormal(3, 1.5, len(homes)).round(),
            "Weight": (
                homes["Max weight (kg)"].to_numpy() * rng.uniform(0.4, 1, len(homes))
            ).round(),
            "Height (m)": (homes["Height (mm)"].to_numpy() * rng.uniform(0.6, 1, len(homes)) // 10)
            / 100,
            "Type": homes.Type.to_numpy(),
            "Bin": bins.Bin.sample(len(homes), random_state=seed + 1).to_numpy(),
        }
    )
    fits = (
        (items.Weight.to_numpy()[:, None] <= bins["Max weight (kg)"].to_numpy())
        & (items["Height (m)"].to_numpy()[:, None] <= bins["Height (mm)"].to_numpy() / 1000)
        & (items.Type.to_numpy()[:, None] == bins.Type.to_numpy())
        & (bins.Blocked == "no").to_numpy()
    )
    times = np.maximum(column - 0.5, row - 0.5) / shape[1]
    return items, bins, pd.DataFrame(fits, items.SKU, bins.Bin), times


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("shape", "fill"), [((1, 8, 5), 1), ((2, 15, 6), 0.7), ((1, 60, 14), 0.95), ((3, 40, 10), 0.85)]
)
def test_plan_and_moves_are_legal_and_near_the_exact_assignment(seed, shape, fill):
    items, bins, fits, times = warehouse(seed, shape, fill)
    result = contour.slot(items, locations=bins)
    plan, moves = result.plan, result.moves
    cost = np.where(fits, np.outer(items.Picks, times), 1e9)
    exact = cost[linear_sum_assignment(cost)].sum()
    assert exact * (1 - 1e-9) <= plan.activity @ plan.one_way <= 1.005 * exact
    assert all(map(fits.at.__getitem__, zip(plan.sku, plan.location, strict=True)))

    stock = dict(zip(items.Bin, items.SKU, strict=True))
    illegal = {sku for code, sku in stock.items() if not fits.at[sku, code]}
    assert set(result.breaches.sku) == illegal
    for sku, origin, target, purpose in moves[["sku", "from", "to", "purpose"]].to_numpy():
        assert target not in stock
        assert target.startswith("(set down") or fits.at[sku, target]
        assert not illegal or purpose in ("may not stay", "makes room")
        stock[target] = stock.pop(origin)
        illegal.discard(sku)
    assert stock == dict(zip(plan.location, plan.sku, strict=True))


def test_a_heavy_slow_load_is_not_stranded(slot):
    text = "SKU,Picks,Weight (t)\nA,90,0.1\nB,80,0.1\nC,70,0.1\nHEAVY,1,1\n"
    plan = slot(text, "--columns 2 --rows 2 --weight-limits 1:1000,2-:600").table
    assert plan.set_index("sku").loc["HEAVY", ["column", "row"]].tolist() == [2, 1]


def test_what_is_short_is_named(slot):
    text = "SKU,Picks,Pallets,Weight,Height\nA,9,5,700,1\nB,8,1,100,1\nC,1,2,100,2.5\n"
    refusal = slot(text, "--columns 3 --rows 4 --weight-limits 2-4:600 --height-limits 2").refusal
    assert "a weight of 700 kg or more are short by 2" in refusal
    assert "a height of 2.5 m or more are short by 2" in refusal


def test_limits_that_cannot_be_checked_are_named(slot):
    assert "not checked" in slot("SKU,Picks\nA,1\n", "--weight-limits 600").err
    assert "line 3" in slot("SKU,Picks,kg\nA,1,5\nB,1,heavy\n", "--weight-limits 600").refusal


def test_each_sku_has_one_class_and_each_bin_the_priority_lists(slot, cli):
    words = "--columns 5 --rows 2"
    plan = slot("SKU,Picks,Slots\nA,90,3\nB,20,2\nC,1,4\n", words).table
    assert plan["class"].tolist() == list("AAABBCCCC")
    assert plan.location_class.tolist() == cli(f"priorities {words}").table["class"][:9].tolist()
