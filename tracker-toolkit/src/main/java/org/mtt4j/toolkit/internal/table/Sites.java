package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where sensors of bearings or ranges stand: for each sensor of each scene, its first row with a position and the one
 * farthest from that.
 */
public final class Sites {
    private final Map<List<String>, Row[]> sites = new LinkedHashMap<>();

    public void add(Row row) {
        if (row.sensorPosition.length > 0 && !row.layout.fixesPosition()) {
            Row[] ends = sites.computeIfAbsent(List.of(row.scene, row.sensor), unused -> new Row[] {row, row});
            ends[1] = Framing.distance(ends[0].sensorPosition, row.sensorPosition)
                            > Framing.distance(ends[0].sensorPosition, ends[1].sensorPosition)
                    ? row
                    : ends[1];
        }
    }

    public List<Row> rows() {
        return sites.values().stream().flatMap(Arrays::stream).toList();
    }
}
