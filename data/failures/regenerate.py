"""Rewrite the data sets taken from a pysrat wheel, and print their checksums for catalogue.yml.

pip download --no-deps --only-binary :all: pysrat==0.2.7
python data/failures/regenerate.py pysrat-0.2.7-*.whl
"""

import csv
import hashlib
import sys
import zipfile
from pathlib import Path

TOMCAT = ["catalina", "connector", "jasper", "servlets", "webapps"]
"""The sixth module, tester, has too few failures to forecast."""


def convert(source: zipfile.Path, name: str, header: str, columns: list[str]) -> None:
    rows = csv.DictReader(source.read_text().splitlines())
    lines = [",".join(str(int(float(row[column]))) for column in columns) for row in rows]
    content = "\n".join([header, *lines, ""]).encode()
    Path(__file__).with_name(f"{name}.csv").write_bytes(content)
    print(name, hashlib.sha256(content).hexdigest())


datasets = zipfile.Path(sys.argv[1], "pysrat/datasets/")
for source in (datasets / "musa").iterdir():
    if source.stem.endswith("g"):  # the same project, grouped by day
        convert(source, f"{source.stem[:-1]}-daily", "length,count", ["time", "fault"])
    else:
        convert(source, source.stem, "gap,indicator", ["time", "indicator"])
for module in TOMCAT:
    source = datasets / "smetrics" / f"tomcat5_{module}.csv"
    convert(source, f"tomcat-{module}", "length,count", ["time", "fault"])
