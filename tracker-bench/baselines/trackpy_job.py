"""trackpy on a table of time,x,y.

Usage: trackpy_job.py range DETECTIONS            prints a search range: 95 % of the nearest neighbours' steps
       trackpy_job.py job DETECTIONS RANGE OUT    the whole script: read, link, write
       trackpy_job.py link DETECTIONS RANGE       prints the microseconds of the linking alone, warm
"""

import statistics
import sys
import timeit
from itertools import pairwise

import numpy as np
import pandas as pd
import trackpy as tp
from scipy.spatial import KDTree

MEMORY = 2
LONG = 5  # Seconds: a run this long gains nothing from a warm start.


def search_range(table: pd.DataFrame) -> float:
    frames = [frame[["x", "y"]].to_numpy() for _, frame in table.groupby("frame")]
    steps = [KDTree(before).query(after)[0] for before, after in pairwise(frames)]
    return float(np.quantile(np.concatenate(steps), 0.95))


def link(table: pd.DataFrame, reach: float) -> pd.DataFrame:
    # The adaptive search only starts where a subnetwork would be refused as too large.
    return tp.link(table, reach, memory=MEMORY, adaptive_stop=reach / 100, adaptive_step=0.9)


def main() -> None:
    tp.quiet()
    table = pd.read_csv(sys.argv[2])
    table["frame"] = table["time"].rank(method="dense").astype(int)
    if sys.argv[1] == "range":
        print(search_range(table))
    elif sys.argv[1] == "job":
        link(table, float(sys.argv[3])).to_csv(sys.argv[4], index=False)
    else:
        once = timeit.Timer(lambda: link(table, float(sys.argv[3])))
        first = once.timeit(1)
        print((first if first > LONG else statistics.median(once.repeat(3, 1))) * 1e6)


if __name__ == "__main__":
    main()
