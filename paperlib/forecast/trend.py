"""Is the failure intensity falling or rising? A trend test that allows for overdispersion.

The Laplace test assumes the variance of a Poisson process, and real failure data are overdispersed.
This test estimates the variance from the data themselves. They are cut into ten bins; a bin with
count y, where a homogeneous Poisson process expects m, has the Freeman-Tukey deviate

    z = √y + √(y + 1) - √(4m + 1),

which limits the influence of a large cluster. The deviates are regressed on log(u + 0.1), with u
the bin's middle as a fraction of the observation time, since growth is fastest early. The slope
gets Student's t test.

A release's failures often rise and then fall, which leaves no net trend. So a broken line is also
fitted to the deviates of twenty bins, with its change point chosen by least squares. It is a peak
or a trough if its two slopes have opposite signs, and each is significant at a level strict enough
to pay for that choice.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.bins import equal_bins

BINS = 10
BEND = 0.1
CUTOFF = 0.04
"""The p-value that declares a trend. It is under 5% because a cluster can straddle two bins."""
MIN_VARIANCE = 0.25
"""The deviates' least variance (1 if Poisson). Counts such as 3, 3, 3, 2, 2 prove nothing."""
TURN_BINS = 20
MIN_TURN_BINS = 6
PEAK_CUTOFF = 0.005
"""The one-sided p-value that each slope beside a peak must reach."""
TROUGH_CUTOFF = 0.0001
"""A trough's is stricter, because one long time between failures looks like a trough."""
_KNOTS = slice(1, -2)
"""The bins in whose middle the line may break."""


@dataclass(frozen=True)
class Trend:
    statistic: float
    """Student's t. Negative values mean that the failure intensity falls."""
    p_value: float
    """The two-sided p-value, whose null hypothesis is a constant failure intensity."""
    peak: float | None = None
    """When failures were most frequent, if they clearly rose until then and fell afterwards."""
    trough: float | None = None
    """When they were rarest, if they clearly fell until then and rose afterwards."""

    @property
    def verdict(self) -> str:
        """Whether reliability is "growing" or "declining" over all the data, or else "unclear"."""
        if self.p_value >= CUTOFF:
            return "unclear"
        return "growing" if self.statistic < 0 else "declining"

    @property
    def current(self) -> str:
        """The verdict since the peak or trough. Without one it is that of the whole data set."""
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
        `current` is the verdict since a `peak` or `trough`.

    Examples
    --------
    >>> from paperlib import load
    >>> trend_test(load("sys40")).verdict, trend_test(load("ss2")).verdict
    ('growing', 'unclear')
    >>> catalina = trend_test(load("tomcat-catalina"))
    >>> catalina.verdict, catalina.current
    ('unclear', 'growing')
    """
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
    p_value = 2 * special.stdtr(freedom, -abs(statistic))
    return Trend(float(statistic), float(p_value), *peak_and_trough(log, log.end))
