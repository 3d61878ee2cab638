"""Stone Soup's JPDA on the clutter workloads, with their true models and the settings that score best on other seeds.

Usage: stonesoup_jpda.py DETECTIONS ...

Prints the mean microseconds of processor time of the tracking loop, on one thread.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import sys
import time
from datetime import datetime, timedelta

import numpy as np
from stonesoup.dataassociator.neighbour import GNNWith2DAssignment
from stonesoup.dataassociator.probability import JPDAwithEHM2
from stonesoup.dataassociator.tree import DetectionKDTreeMixIn
from stonesoup.deleter.time import UpdateTimeStepsDeleter
from stonesoup.hypothesiser.distance import DistanceHypothesiser
from stonesoup.hypothesiser.probability import PDAHypothesiser
from stonesoup.initiator.simple import MultiMeasurementInitiator
from stonesoup.measures import Mahalanobis
from stonesoup.models.measurement.linear import LinearGaussian
from stonesoup.models.transition.linear import CombinedLinearGaussianTransitionModel, ConstantVelocity
from stonesoup.predictor.kalman import KalmanPredictor
from stonesoup.tracker.simple import MultiTargetMixtureTracker
from stonesoup.types.detection import Detection
from stonesoup.types.state import GaussianState
from stonesoup.updater.kalman import KalmanUpdater

SENSOR = LinearGaussian(ndim_state=4, mapping=(0, 2), noise_covar=100 * np.eye(2))
GATE_PROBABILITY = 1 - np.exp(-(3.5**2) / 2)


class GatedJpda(DetectionKDTreeMixIn, JPDAwithEHM2):
    """Exact JPDA behind a k-d tree."""


class GatedGnn(DetectionKDTreeMixIn, GNNWith2DAssignment):
    """Optimal assignment behind a k-d tree."""


def read(path: str) -> list[tuple[datetime, set[Detection]]]:
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    scans = []
    for seconds in np.unique(rows[:, 0]):
        stamp = datetime(2020, 1, 1) + timedelta(seconds=seconds)
        places = rows[rows[:, 0] == seconds, 1:3]
        scans.append((stamp, {Detection(place, timestamp=stamp, measurement_model=SENSOR) for place in places}))
    return scans


def seconds_to_track(scans: list[tuple[datetime, set[Detection]]]) -> float:
    predictor = KalmanPredictor(CombinedLinearGaussianTransitionModel([ConstantVelocity(0.5)] * 2))
    updater = KalmanUpdater(SENSOR)
    tree = {"predictor": predictor, "updater": updater, "max_distance": 100}
    initiator = MultiMeasurementInitiator(
        prior_state=GaussianState(np.zeros(4), 100 * np.eye(4)),
        measurement_model=SENSOR,
        deleter=UpdateTimeStepsDeleter(1),
        data_associator=GatedGnn(hypothesiser=DistanceHypothesiser(predictor, updater, Mahalanobis(), 3), **tree),
        updater=updater,
        min_points=4,
    )
    hypothesiser = PDAHypothesiser(
        predictor, updater, clutter_spatial_density=20 / 1500**2, prob_detect=0.9, prob_gate=GATE_PROBABILITY
    )
    tracker = MultiTargetMixtureTracker(
        initiator=initiator,
        deleter=UpdateTimeStepsDeleter(3),
        detector=scans,
        data_associator=GatedJpda(hypothesiser=hypothesiser, **tree),
        updater=updater,
    )
    start = time.process_time()
    rows = sum(len(tracks) for _, tracks in tracker)
    seconds = time.process_time() - start
    # The truth has 570 to 700 rows per scene.
    if abs(rows - 630) > 150:
        sys.exit(f"wrong result: {rows} track rows")
    return seconds


if __name__ == "__main__":
    print(np.mean([seconds_to_track(read(path)) for path in sys.argv[1:]]) * 1e6)
