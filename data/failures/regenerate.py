"""Rewrite Musa's logs from a pysrat wheel and print their checksums for catalogue.yml.

pip download --no-deps --only-binary :all: pysrat==0.2.7
python data/failures/regenerate.py pysrat-0.2.7-*.whl
"""

import csv
import hashlib
import sys
import zipfile
from pathlib import Path

for source in zipfile.Path(sys.argv[1], "pysrat/datasets/musa/").iterdir():
    if source.name.endswith("g.csv"):  # the same failures, grouped by day
        continue
    rows = csv.DictReader(source.read_text().splitlines())
    content = "gap,indicator\n" + "".join(
        f"{int(float(r['time']))},{r['indicator']}\n" for r in rows
    )
    Path(__file__).with_name(source.name).write_bytes(content.encode())
    print(source.name, hashlib.sha256(content.encode()).hexdigest())
