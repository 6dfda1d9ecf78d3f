"""pandas.read_xml into a database. Usage: pandas_sql.py IN TABLE FILE.sqlite|postgres://..."""
import sqlite3
import sys

import pandas

source, table, target = sys.argv[1:]
if target.startswith("postgres://"):
    import sqlalchemy

    database = sqlalchemy.create_engine(target.replace("postgres", "postgresql", 1))
else:
    database = sqlite3.connect(target)
# Left to find every type, it would turn the postcode 01234 into 1234.
frame = pandas.read_xml(source, dtype={"zip": str})
frame.to_sql(table, database, if_exists="replace", index=False)
