package org.mtt4j.doa.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;

/**
 * The distinct baselines of an array. For a Hermitian C, aᴴ C a is the trace plus one cosine and one sine
 * term per baseline, so a line of n sensors needs n − 1 terms and not n².
 */
public final class Coarray {
    private final int sensors;
    private final int[] baselineOfPair;
    private final boolean[] reversed;
    private final List<int[]> examples = new ArrayList<>();
    private final SensorArray array;

    public Coarray(SensorArray array) {
        this.array = array;
        sensors = array.size();
        baselineOfPair = new int[sensors * sensors];
        reversed = new boolean[sensors * sensors];
        Map<List<Long>, Integer> known = new HashMap<>();
        for (int i = 0; i < sensors; i++) {
            for (int k = 0; k < i; k++) {
                Integer same = known.get(key(i, k));
                Integer opposite = known.get(key(k, i));
                if (same == null && opposite == null) {
                    known.put(key(i, k), examples.size());
                    examples.add(new int[] {i, k});
                }
                baselineOfPair[i * sensors + k] =
                        same != null ? same : opposite != null ? opposite : examples.size() - 1;
                reversed[i * sensors + k] = same == null && opposite != null;
            }
        }
    }

    private List<Long> key(int i, int k) {
        return Arrays.stream(array.baseline(i, k))
                .mapToObj(length -> Math.round(1e11 * length / array.aperture()))
                .toList();
    }

    /** The number of terms besides the trace. */
    public int terms() {
        return 2 * examples.size();
    }

    /** The weights of the terms of aᴴ C a, followed by the trace. */
    public double[] weights(ComplexMatrix c) {
        double[] weights = new double[terms() + 1];
        for (int i = 0; i < sensors; i++) {
            for (int k = 0; k < i; k++) {
                int at = 2 * baselineOfPair[i * sensors + k];
                weights[at] += 2 * c.re[i][k];
                weights[at + 1] += (reversed[i * sensors + k] ? -2 : 2) * c.im[i][k];
            }
        }
        weights[terms()] = c.trace();
        return weights;
    }

    /** Fills in the terms for one direction, given by the sensors' leads in metres. */
    public void terms(double wavenumber, double[] leads, double[] terms) {
        double[] cos = new double[sensors];
        double[] sin = new double[sensors];
        for (int i = 0; i < sensors; i++) {
            double phase = wavenumber * (leads[i] - leads[0]);
            cos[i] = Math.cos(phase);
            sin[i] = Math.sin(phase);
        }
        for (int b = 0; b < examples.size(); b++) {
            int i = examples.get(b)[0];
            int k = examples.get(b)[1];
            terms[2 * b] = cos[i] * cos[k] + sin[i] * sin[k];
            terms[2 * b + 1] = sin[i] * cos[k] - cos[i] * sin[k];
        }
    }

    /**
     * The same for many matrices at once, a column for each. Their lower triangles come row by row, an entry per row.
     */
    public double[][] weightsOfAll(ComplexMatrix triangles) {
        double[][] weights = new double[terms() + 1][triangles.columns];
        for (int i = 0, pair = 0; i < sensors; i++) {
            for (int k = 0; k < i; k++, pair++) {
                int at = 2 * baselineOfPair[i * sensors + k];
                Vectors.add(weights[at], 2, triangles.re[pair], triangles.columns);
                Vectors.add(weights[at + 1], reversed[i * sensors + k] ? -2 : 2, triangles.im[pair], triangles.columns);
            }
            Vectors.add(weights[terms()], 1, triangles.re[pair++], triangles.columns);
        }
        return weights;
    }

    /** How far one end of a baseline leads the other, in metres. */
    public double delay(int baseline, double[] leads) {
        return leads[examples.get(baseline)[0]] - leads[examples.get(baseline)[1]];
    }
}
