package org.mtt4j.filters.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.array.Spread;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * The covariance of an extended source at each bearing of a grid from -90° to 90° off broadside, and its likelihood
 * against any background.
 */
final class SourceGrid {
    static final double EDGE = Math.PI / 2;
    final int size;
    final int sensors;

    /** For each column of the source's shape, that column steered to every bearing: sensors × grid. */
    private final List<ComplexMatrix> steered = new ArrayList<>();

    private final ComplexMatrix steering;
    private final ComplexMatrix coherence;

    SourceGrid(SensorArray line, double wavelength, double spread) {
        ComplexMatrix shape = Spread.shape(line, wavelength, spread);
        sensors = line.size();
        coherence = shape.times(shape.adjoint());
        // Half a degree, or finer where the beam is under 6°.
        size = 1 + 360 * (int) Math.min(16, Math.ceil(line.aperture() / wavelength / 10));
        steering = Samples.steering(
                line,
                wavelength,
                IntStream.range(0, size)
                        .mapToObj(k -> Direction.ofBearing(line.broadside() + bearing(k)))
                        .toList());
        for (int a = 0; a < shape.columns; a++) {
            ComplexMatrix column = steering.copy();
            for (int m = 0; m < sensors; m++) {
                column.scaleRow(m, shape.get(m, a));
            }
            steered.add(column);
        }
    }

    double bearing(double index) {
        return EDGE * (2 * index / (size - 1) - 1);
    }

    double place(double bearing) {
        return Numbers.clamp((bearing / EDGE + 1) / 2, 0, 1) * (size - 1);
    }

    int nearest(double bearing) {
        return (int) Math.round(place(bearing));
    }

    ComplexMatrix steering() {
        return steering;
    }

    /** The source's leading direction at one point of the grid. */
    ComplexMatrix leading(int index) {
        return steered.get(0).selectColumns(index);
    }

    double interpolate(double[] values, double bearing) {
        double place = place(bearing);
        int below = Math.min(size - 2, (int) place);
        return values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    /** Σ w R(θ) for sources of unit power. */
    ComplexMatrix covariance(double[] bearings, double[] weights) {
        double[] mass = new double[size];
        for (int k = 0; k < bearings.length; k++) {
            mass[nearest(bearings[k])] += weights[k];
        }
        ComplexMatrix used = steering.selectColumns(
                IntStream.range(0, size).filter(k -> mass[k] > 0).toArray());
        double[] roots =
                Arrays.stream(mass).filter(one -> one > 0).map(Math::sqrt).toArray();
        for (int m = 0; m < sensors; m++) {
            for (int k = 0; k < roots.length; k++) {
                used.re[m][k] *= roots[k];
                used.im[m][k] *= roots[k];
            }
        }
        ComplexMatrix sum = roots.length == 0 ? new ComplexMatrix(sensors, sensors) : used.gram();
        for (int m = 0; m < sensors; m++) {
            for (int n = 0; n < sensors; n++) {
                sum.re[m][n] *= coherence.re[m][n];
                sum.im[m][n] *= coherence.re[m][n];
            }
        }
        return sum;
    }

    /**
     * ln L = bᴴ S⁻¹ b − ln det S per snapshot, with S = I + Vᴴ C⁻¹ V and b = Vᴴ C⁻¹ y, at the grid points from {@code
     * first} up to {@code end}; elsewhere 0.
     */
    double[] logLikelihood(Evidence evidence, ComplexMatrix background, double power, int first, int end) {
        ComplexMatrix inverse = background.solve(ComplexMatrix.identity(sensors));
        int rank = steered.size();
        int columns = evidence.samples().columns;
        int count = end - first;
        List<ComplexMatrix> v = steered.stream()
                .map(column -> column.block(0, sensors, first, end).times(Math.sqrt(power)))
                .toList();
        List<ComplexMatrix> w = v.stream().map(inverse::times).toList();
        // Row a holds S's entries up to the diagonal and then b's, each for all bearings at once.
        ComplexMatrix[] rows = new ComplexMatrix[rank];
        double[] logs = new double[size];
        for (int a = 0; a < rank; a++) {
            rows[a] = new ComplexMatrix(rank + columns, count);
            for (int b = a; b < rank; b++) {
                for (int m = 0; m < sensors; m++) {
                    addProduct(rows[a], b, 1, w.get(a), m, v.get(b), m);
                }
            }
            rows[a].insert(rank, 0, evidence.samples().adjoint().times(w.get(a)).conjugate());
        }
        for (int a = 0; a < rank; a++) {
            for (int k = 0; k < count; k++) {
                double pivot = Math.max(1, 1 + rows[a].re[a][k]);
                double scale = 1 / Math.sqrt(pivot);
                logs[first + k] -= evidence.snapshots() * Math.log(pivot);
                for (int b = a + 1; b < rank + columns; b++) {
                    rows[a].re[b][k] *= scale;
                    rows[a].im[b][k] *= scale;
                    logs[first + k] +=
                            b < rank ? 0 : rows[a].re[b][k] * rows[a].re[b][k] + rows[a].im[b][k] * rows[a].im[b][k];
                }
            }
            for (int next = a + 1; next < rank; next++) {
                for (int b = next; b < rank + columns; b++) {
                    addProduct(rows[next], b, -1, rows[a], next, rows[a], b);
                }
            }
        }
        return logs;
    }

    /** sum[row] += sign · conj(x[i]) · y[j], entry by entry. */
    private static void addProduct(
            ComplexMatrix sum, int row, double sign, ComplexMatrix x, int i, ComplexMatrix y, int j) {
        double[] re = sum.re[row];
        double[] im = sum.im[row];
        for (int k = 0; k < re.length; k++) {
            re[k] += sign * (x.re[i][k] * y.re[j][k] + x.im[i][k] * y.im[j][k]);
            im[k] += sign * (x.re[i][k] * y.im[j][k] - x.im[i][k] * y.re[j][k]);
        }
    }
}
