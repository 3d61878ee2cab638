package org.mtt4j.auto;

import org.mtt4j.core.Scan;

/** A scan, and the name under which the model has the values of its sensor. */
record NamedScan(String name, Scan scan) {
    double time() {
        return scan.time();
    }

    int size() {
        return scan.detections().size();
    }
}
