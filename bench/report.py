"""Tables and figures from Google Benchmark's JSON. Usage: report.py paper|sweep RESULTS FOLDER"""

import json
import sys
from pathlib import Path

import matplotlib

matplotlib.use("svg")
matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "fqslice", "font.size": 11})
from matplotlib import pyplot  # noqa: E402

Times = dict[str, dict[str, dict[int, float]]]  # seconds, by ring, contender and size

PEERS = {"m4rie": "M4RIE", "fflas": "FFLAS", "flint": "FLINT", "int8": "int8", "packed-double": "packed bound"}
COLOURS = {"fqslice": "C0", "m4rie": "C1", "fflas": "C2", "flint": "C4", "int8": "C3", "packed-double": "C7"}
SIZES = (100, 500, 1000, 2500)
# Boothby and Bradshaw's own milliseconds, on a 2.6 GHz Opteron.
OPTERON = {
    "gf3": (0.032, 1.68, 12.2, 199),
    "gf5": (0.110, 6.47, 49.4, 742),
    "gf7": (0.105, 6.04, 45.7, 672),
    "gf4": (0.091, 1.89, 9.5, 132),
    "gf8": (0.187, 3.85, 20.6, 261),
    "gf9": (0.097, 5.22, 37.6, 601),
}


def load(results: Path, group: str) -> tuple[Times, str]:
    """The best times in one group of benchmarks, and the tier that we ran on."""
    times: Times = {}
    tier = ""
    for run in json.loads(results.read_text())["benchmarks"]:
        parts = run["name"].split("/")
        if run["run_type"] == "iteration" and parts[0] == group and parts[2].isdigit():
            ring, n, who = parts[1], int(parts[2]), parts[3]
            tier, who = (tier, who) if who in PEERS else (who, "fqslice")
            curve = times.setdefault(ring, {}).setdefault(who, {})
            curve[n] = min(curve.get(n, float("inf")), run["real_time"] / 1e6)
    return times, tier


def field_name(ring: str) -> str:
    return f"GF({ring[2:]})"


def milliseconds(seconds: float | None) -> str:
    return "" if seconds is None else f"{float(f'{1e3 * seconds:.3g}'):g}"


def print_table(times: Times) -> None:
    print("\nMilliseconds for one product. The last column is from other hardware.\n")
    print("| field | n | fqslice | " + " | ".join(PEERS.values()) + " | paper (Opteron) |")
    print("|---" * (len(PEERS) + 4) + "|")
    for ring, printed in OPTERON.items():
        for n, theirs in zip(SIZES, printed, strict=False):
            cells = [milliseconds(times.get(ring, {}).get(who, {}).get(n)) for who in ("fqslice", *PEERS)]
            print(f"| {field_name(ring)} | {n} | " + " | ".join(cells) + f" | {theirs} |")


def draw(path: Path, title: str, curves: list[tuple[str, str, dict[int, float]]]) -> None:
    """Each curve is a label, a colour and times. The rate is the paper's: 2 n^3 / t."""
    figure, axes = pyplot.subplots(figsize=(7.5, 4), layout="constrained")
    for label, colour, curve in curves:
        sizes = sorted(curve)
        axes.plot(sizes, [2 * n**3 / curve[n] / 1e9 for n in sizes], ".-", label=label, color=colour)
    axes.set(title=title, xlabel="n", ylabel="effective field operations, 10⁹ a second", yscale="log")
    axes.yaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter("")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
    print(f"drew {path}")


def report_paper(times: Times, tier: str, folder: Path) -> None:
    print_table(times)
    for ring in sorted({"gf3", "gf8"} & times.keys()):
        curves = [(PEERS.get(who, who), COLOURS[who], times[ring][who]) for who in COLOURS if who in times[ring]]
        draw(folder / f"paper-{ring}.svg", f"Products over {field_name(ring)}: one thread, {tier}", curves)


def report_sweep(times: Times, tier: str, folder: Path) -> None:
    curves = [(field_name(ring), f"C{i}", times[ring]["fqslice"]) for i, ring in enumerate(sorted(times))]
    draw(folder / "sweep.svg", f"Square products: one thread, {tier}", curves)
    for label, _, curve in curves:
        rates = {n: n**3 / time for n, time in curve.items()}
        shares = {n: rate / rates[near] for n, rate in rates.items() if (near := (n + 256) // 512 * 512) in rates}
        worst = min(shares, key=lambda n: shares[n])
        print(f"{label}: at worst {shares[worst]:.0%} of the rate at the nearest multiple of 512, at n = {worst}")


def main() -> None:
    group, results, folder = sys.argv[1:]
    report = report_paper if group == "paper" else report_sweep
    report(*load(Path(results), group), Path(folder))


if __name__ == "__main__":
    main()
