"""Exports the table t and prints Hill's alpha of each group, from its largest 5%. Hill needs no times."""

import sys
import tempfile

import numpy as np
import pandas as pd
import psycopg2

QUERY = "SELECT g, x FROM t"


def hill(values):
    k = len(values) // 20
    top = np.partition(values, -k - 1)[-k - 1 :]
    return 1 / np.log(top[1:] / top[0]).mean()


def export(connection, way):
    if way == "read_sql":
        return pd.read_sql(QUERY, connection)
    with tempfile.TemporaryFile() as file:
        connection.cursor().copy_expert(f"COPY ({QUERY}) TO STDOUT CSV HEADER", file)
        file.seek(0)
        return pd.read_csv(file)


for _, group in export(psycopg2.connect(sys.argv[1]), sys.argv[2]).groupby("g"):
    print(hill(group["x"].to_numpy()))
