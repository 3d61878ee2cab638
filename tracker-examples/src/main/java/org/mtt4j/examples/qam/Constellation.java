package org.mtt4j.examples.qam;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Symbol sets of unit mean energy. */
public enum Constellation {
    BPSK(2, 1),
    QAM4(2, 2),
    QAM16(4, 4);
    private final int across;
    private final int up;

    Constellation(int across, int up) {
        this.across = across;
        this.up = up;
    }

    public List<Complex> points() {
        double size = Math.sqrt((across * across + up * up - 2) / 3.0);
        return IntStream.range(0, across * up)
                .mapToObj(i ->
                        new Complex(2 * (i % across) - across + 1, 2 * Math.floorDiv(i, across) - up + 1).divide(size))
                .toList();
    }

    /** The correlation of these symbols with the nearest points of a smaller set; 1 for a set that is no smaller. */
    double correlationWith(Constellation fitted) {
        List<Complex> others = fitted.points();
        return others.size() >= across * up
                ? 1
                : points().stream()
                        .mapToDouble(point -> others.stream()
                                .mapToDouble(other ->
                                        point.multiply(other.conjugate()).getReal())
                                .max()
                                .orElseThrow())
                        .average()
                        .orElseThrow();
    }
}
