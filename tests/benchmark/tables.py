# SPDX-License-Identifier: GPL-3.0-or-later
"""Presents the benchmark's results."""

from matplotlib.figure import Figure

from problems import OWN_SETTINGS, STOCK


def rival_of(row, rows):
    """The stock solver with the case's own settings for a SIMPLE run that has them too, or else its quickest run."""
    rivals = [other for other in rows if other["case"] == row["case"] and other["algorithm"] in STOCK]
    if row["algorithm"] != "coupled" and row.get("relaxation") == OWN_SETTINGS:
        rivals = [other for other in rivals if other.get("relaxation") == OWN_SETTINGS]
    return min(
        (other for other in rivals if "iterations" in other),
        key=lambda other: (not other["settled"], other["seconds"]),
        default=None,
    )


def bound(row):
    return "" if row["settled"] else "over "


def print_tables(rows):
    print("\n| case | solver | relaxation | iterations | time, s | memory, MB | speed | memory |\n" + "|---" * 8 + "|")
    for row in rows:
        solver = row["algorithm"]
        if "iterations" not in row or not (row["settled"] or row["algorithm"] in STOCK):
            print(f"| {row['case']} | {solver} | | does not converge | | | | |")
            continue
        rival = rival_of(row, rows) if row["algorithm"] not in STOCK else None
        ratios = (
            f"{bound(rival)}{rival['seconds'] / row['seconds']:.1f}x | {row['megabytes'] / rival['megabytes']:.2f}x"
            if rival
            else " | "
        )
        as_shipped = f" ({row['secondsAsShipped']:.3g})" if "secondsAsShipped" in row else ""
        relaxation = row["relaxation"] or ("" if row["algorithm"] == "coupled" else "own")
        print(
            f"| {row['case']} | {solver} | {relaxation} | {bound(row)}{row['iterations']} "
            f"| {row['seconds']:.3g}{as_shipped} | {row['megabytes']:.0f} | {ratios} |"
        )
    print("\nIn brackets: the stock solver without this solver's allocator settings.")


def plot_errors(rows, path):
    """For the last case that all three algorithms ran with a sweep."""
    swept = [row for row in rows if "iterations" in row]
    cases = [row["case"] for row in swept if row["algorithm"] == "SIMPLEC" and row["case"].startswith("cavity")]
    if not cases:
        return
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for row in swept:
        if row["case"] == cases[-1]:
            numbers, errors = zip(*row["history"])
            name = row["algorithm"] if row["algorithm"] in STOCK else f"simpleCollocatedFoam, {row['algorithm']}"
            axes.semilogy([n * row["seconds"] / row["iterations"] for n in numbers], errors, label=name)
    axes.set(
        xlabel="time, s",
        ylabel="error in U",
        title=f"Cavity at Re 1000, {cases[-1].removeprefix('cavity')}² cells",
        ylim=(1e-4, 1),
    )
    axes.legend()
    figure.savefig(path, dpi=110)
    print(f"The plot is in {path}")
