"""Is the failure intensity falling or rising? A trend test that allows for overdispersion.

The Lewis-Robinson test is powerful, but raises false alarms when short times follow one another. A
regression on counts is weaker, and does not. The verdict rests on the mean of their normal scores,
whose variance is at most 1. For the regression the data are cut into ten bins; a bin with count y,
where a homogeneous Poisson process expects m, has the Freeman-Tukey deviate

    z = √y + √(y + 1) - √(4m + 1),

which limits the influence of a large cluster. The deviates are regressed on log(u + 0.1), with u
the bin's middle as a fraction of the observation time, since growth is fastest early. The slope
gets Student's t test.

A release's failures often rise and then fall, which leaves no net trend. So a broken line is also
fitted to the deviates of twenty bins, with its change point chosen by least squares. It is a peak
or a trough if its two slopes have opposite signs, and each is significant at a level strict enough
to pay for that choice. Neither says what happened last, so a verdict holds for the present only if
the last bins do not run against it.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.errors import InputError, check_log
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.counts.bins import equal_bins, periods_until
from paperlib.models.growth import lewis_robinson

BINS = 10
BEND = 0.1
CUTOFF = 0.05
"""The p-value that declares a trend."""
MIN_VARIANCE = 0.25
"""The deviates' least variance (1 if Poisson). Counts such as 3, 3, 3, 2, 2 prove nothing."""
TURN_BINS = 20
MIN_TURN_BINS = 6
PEAK_CUTOFF = 0.005
"""The one-sided p-value that each slope beside a peak must reach."""
TROUGH_CUTOFF = 0.0001
"""A trough's is stricter, because one long time between failures looks like a trough."""
REVERSAL = 1.96
"""The normal score at which the last bins run against a trend: a one-sided p-value of 2.5%."""
_KNOTS = slice(1, -2)
"""The bins in whose middle the line may break."""


@dataclass(frozen=True)
class Trend:
    statistic: float
    """The regression's t. Negative values mean that the failure intensity falls."""
    p_value: float
    """Of both tests together, two-sided. The null hypothesis is a constant failure intensity."""
    peak: float | None = None
    """When failures were most frequent, if they clearly rose until then and fell afterwards."""
    trough: float | None = None
    """When they were rarest, if they clearly fell until then and rose afterwards."""
    lewis_robinson: float = 0
    """That test's statistic, or 0 if the data are too few for it."""
    reversal: float | None = None
    """When the failures began to run against the verdict, peak or trough, if lately they have."""

    @property
    def verdict(self) -> str:
        """Whether reliability is "growing" or "declining" over all the data, or else "unclear"."""
        if self.p_value >= CUTOFF:
            return "unclear"
        return "growing" if self.statistic + self.lewis_robinson < 0 else "declining"

    @property
    def current(self) -> str:
        """The verdict since the peak or trough, or else overall; "unclear" after a `reversal`."""
        if self.reversal is not None:
            return "unclear"
        if self.peak is not None:
            return "growing"
        return self.verdict if self.trough is None else "declining"


def _deviates(bins: Periods) -> Array:
    expected = bins.counts.sum() * bins.lengths / bins.ends[-1]
    return np.sqrt(bins.counts) + np.sqrt(bins.counts + 1) - np.sqrt(4 * expected + 1)


@lru_cache(maxsize=256)  # all failure times share one set of bins, and this is most of the work
def _broken_lines(fractions: tuple[float, ...]) -> tuple[Array, Array]:
    """For bins with these ends: the designs, [knot, bin, term], and their pseudo-inverses."""
    lengths = np.diff(fractions, prepend=0)
    middles = np.array(fractions) - lengths / 2
    since = middles - middles[_KNOTS, None]
    terms = [np.ones_like(since), since.clip(max=0), since.clip(min=0)]
    designs = np.stack(terms, axis=-1) * np.sqrt(lengths)[:, None]
    return designs, np.linalg.pinv(designs)


def peak_and_trough(log: FailureLog, until: float) -> tuple[float | None, float | None]:
    """Where the best broken line up to that time turns, if it clearly does. One is always None."""
    bins = equal_bins(log, TURN_BINS, until)
    if len(bins) < MIN_TURN_BINS:
        return None, None
    deviates = _deviates(bins)
    designs, inverses = _broken_lines(tuple((bins.ends / bins.ends[-1]).round(14).tolist()))
    squared_errors = ((deviates - designs @ inverses @ deviates) ** 2).sum(axis=1)
    best = squared_errors.argmin()

    degrees = len(bins) - 4
    variance = max(squared_errors[best] / degrees, MIN_VARIANCE)
    standard_errors = np.sqrt(variance * (inverses[best] ** 2).sum(axis=1))
    if not standard_errors.all():  # the bins on one side are too short to have a slope
        return None, None
    _, before, after = inverses[best] @ deviates / standard_errors
    time = float((bins.ends - bins.lengths / 2)[_KNOTS][best])
    is_peak = special.stdtr(degrees, max(-before, after)) < PEAK_CUTOFF
    is_trough = special.stdtr(degrees, max(before, -after)) < TROUGH_CUTOFF
    return time if is_peak else None, time if is_trough else None


def _reversal(log: FailureLog, trend: Trend) -> float | None:
    """Compare the last few bins with as many before them, all after any peak or trough."""
    if trend.current == "unclear":
        return None
    bins = equal_bins(log, TURN_BINS, log.end)
    if len(bins) < MIN_TURN_BINS:
        return None
    against = 1 if trend.current == "growing" else -1
    dispersion = max(np.mean(np.diff(_deviates(bins), 2) ** 2) / 6, 1)  # of a smooth curve's noise
    since = int(np.sum(bins.ends > (trend.peak or trend.trough or 0)))
    for half in range(1, min(since // 2, len(bins) // 4) + 1):
        counts, lengths = bins.counts[-2 * half :], bins.lengths[-2 * half :]
        share = lengths[half:].sum() / lengths.sum()
        excess = against * (counts[half:].sum() - share * counts.sum())
        if excess > REVERSAL * np.sqrt(dispersion * counts.sum() * share * (1 - share)):
            middles = bins.ends[-2 * half :] - lengths / 2
            return float(middles[np.argmin(against * counts / lengths)])
    return None


def trend_test(log: FailureLog) -> Trend:
    """Test for a trend, a peak and a trough in the failure intensity, allowing for overdispersion.

    About one data set in twenty with a constant intensity gets one of them by mistake.

    Parameters
    ----------
    log : FailureLog
        The failure data.

    Returns
    -------
    Trend
        Its `verdict` on reliability is "growing", "declining" or "unclear", with a `p_value`. Its
        `current` is the verdict since a `peak` or `trough`, unless there is a `reversal`.

    Examples
    --------
    >>> from paperlib import load
    >>> trend_test(load("sys40")).verdict, trend_test(load("ss2")).verdict
    ('growing', 'unclear')
    >>> hump = trend_test(load("sys1-daily"))
    >>> hump.verdict, hump.current
    ('declining', 'growing')
    """
    check_log(log)
    if log.end == 0:
        return Trend(statistic=0, p_value=1)
    bins = equal_bins(log, BINS, log.end)
    freedom = len(bins) - 2
    if freedom < 1:
        return Trend(statistic=0, p_value=1)
    shares = bins.lengths / log.end
    deviates = _deviates(bins)

    # A change of intensity moves a deviate in proportion to the root of its bin's length.
    level = np.sqrt(shares)
    age = np.log(bins.ends / log.end - shares / 2 + BEND)
    tilt = level * (age - shares @ age)
    tilt /= np.linalg.norm(tilt)
    slope = deviates @ tilt
    residuals = deviates - (deviates @ level) * level - slope * tilt

    statistic = slope / np.sqrt(max(residuals @ residuals / freedom, MIN_VARIANCE))
    score = np.sign(statistic) * -special.ndtri(special.stdtr(freedom, -abs(statistic)))
    renewal = 0.0
    if periods_until(log, log.end) >= BINS:  # in fewer, a steep trend passes for overdispersion
        with suppress(InputError):  # too few failures, or evenly spaced ones
            renewal = lewis_robinson(log)
            score = (score + renewal) / 2
    p_value = float(2 * special.ndtr(-abs(score)))
    trend = Trend(float(statistic), p_value, *peak_and_trough(log, log.end), renewal)
    return replace(trend, reversal=_reversal(log, trend))
