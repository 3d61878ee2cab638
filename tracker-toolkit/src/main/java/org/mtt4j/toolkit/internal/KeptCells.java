package org.mtt4j.toolkit.internal;

import java.util.List;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The cells of a detection's row that the tracker does not read, on their way to its track's row. */
public final class KeptCells {
    /** Each column's name, and then its cell. */
    public static final Attribute<String[]> ATTRIBUTE =
            Attribute.<String[]>named("kept cells").withCodec(KeptCells::write, KeptCells::read);

    private KeptCells() {}

    /** Of the detection that a track took; empty if it coasted, or that had no such column. */
    public static String of(Track track, String column) {
        return track.detection().map(seen -> of(seen, column)).orElse("");
    }

    public static String of(Detection seen, String column) {
        String[] cells = seen.get(ATTRIBUTE).orElse(new String[0]);
        for (int i = 0; i < cells.length; i += 2) {
            if (cells[i].equals(column)) {
                return cells[i + 1];
            }
        }
        return "";
    }

    private static byte[] write(String[] cells) {
        StateWriter out = new StateWriter("cells");
        return out.list(List.of(cells), out::text).finish();
    }

    private static String[] read(byte[] bytes) {
        StateReader in = new StateReader(bytes, "cells");
        return in.list(in::text).toArray(String[]::new);
    }
}
