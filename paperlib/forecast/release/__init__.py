"""The release outlook: what the forecasts mean for a decision.

outlook       the figures of a release report
answers       the same in sentences
backlog       when the open bugs will be closed
stopping      the release date with the least expected cost
"""
