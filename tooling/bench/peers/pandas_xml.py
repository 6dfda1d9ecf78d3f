"""CSV to XML with pandas. Usage: pandas_xml.py IN.csv OUT.xml"""
import sys

import pandas

pandas.read_csv(sys.argv[1], dtype=str).to_xml(sys.argv[2], index=False)
