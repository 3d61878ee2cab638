package org.mtt4j.flink;

/**
 * One row of a tracks file, with what it takes to give it another id.
 *
 * @param scene as in the input
 * @param tile that tracked it; empty without tiles
 * @param inCore whether it lies in that tile's own part
 * @param time in seconds
 * @param id within the tile
 * @param detection the number of the row that it took; 0 if it coasted
 * @param header the table's first line
 * @param before the text up to the id
 * @param after the text from there on
 */
record TrackRow(
        String scene,
        String tile,
        boolean inCore,
        double time,
        long id,
        long detection,
        String header,
        String before,
        String after) {
    TrackRow withId(long newId) {
        return new TrackRow(scene, "", true, time, newId, detection, header, before, after);
    }

    String text() {
        return before + id + after;
    }
}
