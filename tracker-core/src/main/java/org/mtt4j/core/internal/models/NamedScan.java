package org.mtt4j.core.internal.models;

import org.mtt4j.core.Scan;

/** A scan, and the name under which the model has the values of its sensor. */
public record NamedScan(String name, Scan scan) {
    public double time() {
        return scan.time();
    }

    public int size() {
        return scan.detections().size();
    }
}
