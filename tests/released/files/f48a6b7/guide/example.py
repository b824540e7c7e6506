# %% [markdown]
"""
# An example

The mean gap of {glue:text}`name` is {glue:text}`mean`.
"""

# %% tags=["parameters"]
data: str = "ntds"

# %% tags=["hide-input"]
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("example")
log = chapter.load(data)
chapter.say(name=log.name)
chapter.say(".1f", mean=log.gaps.mean())

fig, ax = plots.figure(f"Time ({log.unit})", "Cumulative failures")
plots.observed(ax, log)
chapter.plot("fig1", fig, "The failures", caption="As logged.", alt="A rising staircase.")

# %% tags=["paper", "hide-input"]
chapter.claims({"mean-gap": log.gaps.mean()})
