"""Invented boats for the VPP's benchmarks."""

import numpy as np


def invented_fleet(count: int) -> list[dict[str, object]]:
    """Boats from 7 to 18 m: a third with a symmetric, half an asymmetric, the rest with both."""
    random = np.random.default_rng(1)

    def about(middle: float, spread: float) -> np.ndarray:
        return np.asarray(middle * np.exp(spread * random.normal(size=count).clip(-2, 2)))

    loa = about(11, 0.22)
    length, empty_kg = loa * about(0.91, 0.03), 1025 * (loa / about(6.4, 0.07)) ** 3
    crew_kg, upwind_m2 = 23 * length**1.4262, loa**2 * about(0.6, 0.08)
    sailing_kg, main_share, kind = empty_kg + 1.4 * crew_kg, about(0.55, 0.06), np.arange(count) % 6
    columns = {
        "LOA": loa,
        "IMSL": length,
        "MB": loa * about(0.32, 0.06),
        "Draft": loa * about(0.195, 0.08),
        "Dspl_Measurement": empty_kg,
        "Dspl_Sailing": sailing_kg,
        "WSS": about(3.52, 0.04) * np.sqrt(length * sailing_kg / 1025),
        "CrewWT": crew_kg,
        "Area_Main": upwind_m2 * main_share,
        "Area_Jib": upwind_m2 * (1 - main_share),
        "Area_Sym": upwind_m2 * about(1.3, 0.08) * (kind < 3),
        "Area_Asym": upwind_m2 * about(1.5, 0.1) * ((kind == 0) | (kind >= 3)),
        "Age_Year": random.integers(1975, 2026, count),
    }
    rows = np.column_stack(list(columns.values())).round(2).tolist()
    return [dict(zip(columns, row, strict=True)) for row in rows]
