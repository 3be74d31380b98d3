"""The plot of cost against time."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

NAMES = {"pyvrp": "PyVRP", "vroom": "VROOM", "ortools": "OR-Tools"}


def plot_cost_against_time(path: Path, ours: dict[float, float], peers: dict[str, tuple[float, float]]) -> None:
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.axhline(0, color="#999999", linewidth=0.8)
    axes.plot(list(ours), list(ours.values()), marker="o", color="#1f5fd6", label="Shuttleplan")
    for (peer, (seconds, gap)), marker in zip(peers.items(), "s^D", strict=False):
        axes.plot([seconds], [gap], marker=marker, linestyle="", color="#555555", fillstyle="none", label=NAMES[peer])
    axes.set(xscale="log", xlabel="seconds, one thread", ylabel="mean cost above best known, %")
    axes.set_xticks(list(ours), [f"{seconds:g}" for seconds in ours])
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="upper center")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "fixed"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
