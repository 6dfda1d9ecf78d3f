"""Runs a command and prints its wall seconds and peak megabytes, which Node cannot ask of a child.

Usage: measure.py one|all COMMAND...   With `one`, the command is held to one core where possible.
"""
import os
import subprocess
import sys
import time

cores, *command = sys.argv[1:]
if cores == "one" and hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
seconds = time.perf_counter() - start
print()
print(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(status != 0)
