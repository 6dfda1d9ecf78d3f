"""pandas.read_xml to CSV. Usage: pandas_csv.py IN OUT RECORD HEADER PATHS"""
import sys

import pandas

source, target, _, header, _ = sys.argv[1:]
# Left to find the types, it would turn the postcode 01234 into 1234.
pandas.read_xml(source, dtype=str).to_csv(target, columns=header.split(","), index=False)
