#!/usr/bin/env python3
"""Converts many XML files to Parquet parts with one schema, on a Dask cluster.

    dask_shards.py --scheduler tcp://HOST:8786 --shards 64 -o /shared/out /shared/xml --tables

Every other argument goes to xmltab. Each machine needs xmltab on its PATH, and must see the inputs
and the output folder at the same paths.
"""
import argparse
import os
import subprocess
import sys
from pathlib import Path

from distributed import Client


def xmltab(arguments, folder):
    """Runs the command, and returns what it left out or altered."""
    done = subprocess.run(
        ["xmltab", *arguments, "--quiet"], cwd=folder, capture_output=True, encoding="utf-8"
    )
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip() or f"xmltab ended with status {done.returncode}")
    return done.stderr


def main():
    parser = argparse.ArgumentParser(usage=__doc__, allow_abbrev=False)
    parser.add_argument("--scheduler", required=True, help="the scheduler's address")
    parser.add_argument("--shards", required=True, type=int, help="a few for each core")
    parser.add_argument("-o", "--output", required=True, type=Path, help="the folder for the parts")
    # These apply on top of a mapping, so they belong to the second round alone.
    on_top = ["only", "exclude", "rename", "type"]
    for name in on_top:
        parser.add_argument(f"--{name}", action="append", default=[], help=argparse.SUPPRESS)
    args, passed_on = parser.parse_known_args()
    column_flags = [f"--{name}={value}" for name in on_top for value in getattr(args, name)]

    # Parquet readers pass over a folder whose name starts with an underscore.
    saved = args.output / "_mappings"
    saved.mkdir(parents=True, exist_ok=True)
    numbers = range(1, args.shards + 1)
    mappings = [f"{saved}/{number}.json" for number in numbers]
    merged = f"{saved}/merged.json"
    shards = [
        ["convert", *passed_on, "--threads", "1", "--shard", f"{number}/{args.shards}"]
        for number in numbers
    ]

    with Client(args.scheduler) as client:

        def run(commands):
            # Dask runs a lost task again, which is safe: a shard replaces its own files.
            futures = client.map(xmltab, commands, folder=os.getcwd(), pure=False, retries=1)
            return client.gather(futures)

        run([[*shard, "--save-mapping", path] for shard, path in zip(shards, mappings)])
        run([["merge-mappings", *mappings, "-o", merged]])
        target = ["--mapping", merged, "--format", "parquet", "-o", f"{args.output}/"]
        sys.stderr.writelines(run([[*shard, *column_flags, *target] for shard in shards]))

    # A process that was killed outright could not remove its unfinished files.
    for leftover in args.output.rglob(".xmltab-*.tmp"):
        leftover.unlink(missing_ok=True)


if __name__ == "__main__":
    try:
        main()
    except RuntimeError as error:
        sys.exit(str(error))
