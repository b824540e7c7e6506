"""Files for timing the reader. Each function writes one with so many failures, and returns it."""

import pandas as pd
from cases import growing


def write_gaps(folder, failures):
    path = folder / "gaps.csv"
    pd.DataFrame({"gap": growing(failures).gaps}).to_csv(path, index=False)
    return path


def write_jira(folder, failures):
    path = folder / "jira.csv"
    created = pd.Timestamp("2020-01-01") + pd.to_timedelta(growing(failures).times / 60, "min")
    columns = {
        "Issue Type": "Bug",
        "Summary": "A fault",
        "Created": created.strftime("%d/%b/%y %I:%M %p"),
    }
    pd.DataFrame(columns).to_csv(path, index=False)
    return path


def write_workbook(folder, failures):
    path = folder / "gaps.xlsx"
    pd.DataFrame({"gap": growing(failures).gaps}).to_excel(path, index=False)
    return path


CASES = {
    "read-gaps": ("Read interfailure times from CSV", write_gaps),
    "read-jira": ("Read a Jira export", write_jira),
    "read-workbook": ("Read a workbook", write_workbook),
}
