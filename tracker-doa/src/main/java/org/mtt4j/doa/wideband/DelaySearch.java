package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Sector;

/**
 * Finds the slowness at which the sum of all pairs' cross-correlations is highest. Cells of slowness are halved, and
 * only the best are kept. A cell is judged by each pair's highest correlation within it, so a narrow peak is not missed
 * (Marti, Cobos, Lopez and Escolano, "A steered response power iterative method for high-accuracy acoustic source
 * localization").
 */
final class DelaySearch {
    /** Chosen: half the side of a first cell, as a share of the medium's slowness, and the cells that are kept. */
    private static final double FIRST = 0.125;

    private static final int KEPT = 32;

    /** The steps of a correlation in the shortest period. */
    private static final int FINENESS = 8;

    private static final int PROBES = 256;

    /** The median of a Gaussian's absolute value, in standard deviations. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    private final SensorArray array;
    private final Band band;
    private final Sector sector;

    private final SlownessSpace space;

    /** For each pair, its baseline along the axes of that space, in steps of the correlation. */
    private final double[][] baselines;

    /** Slownesses that are spread evenly, at which the background is measured. */
    private final double[][] probes;

    private final int size;
    private final int reach;
    private final DoubleFFT_1D transform;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Cell(double[] centre, double value) {}

    /**
     * A peak.
     *
     * @param direction with the sum of the correlations as its power
     * @param slowness a vector toward the source, of length 1 at the medium's speed
     * @param background of the sum that it is the peak of
     *
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Peak(Direction direction, double[] slowness, Background background) {}

    /** The median of the sum over all directions, and its standard deviation, which a few peaks do not move. */
    record Background(double level, double sigma) {}

    DelaySearch(SensorArray array, Band band, Sector sector) {
        this.array = array;
        this.band = band;
        this.sector = sector;
        size = 2 * Integer.highestOneBit(FINENESS * (band.firstIndex() + band.bins()) - 1);
        transform = new DoubleFFT_1D(size);
        double perMetre = size * band.rate() / band.frame() / band.waveSpeed();
        reach = (int) (2 * SlownessSpace.SLOWEST * array.aperture() * perMetre) + 2;
        space = new SlownessSpace(array);

        probes = IntStream.range(0, PROBES)
                .mapToObj(k -> space.coordinates(spiral(k).unitVector()))
                .toArray(double[][]::new);
        baselines = IntStream.range(0, array.size())
                .boxed()
                .flatMap(i -> IntStream.range(0, i).mapToObj(k -> array.baseline(i, k)))
                .map(side -> Numbers.scaled(space.coordinates(side), perMetre))
                .toArray(double[][]::new);
    }

    /** About how many directions the array tells apart. */
    double resolved() {
        return Math.pow(2 + 4.0 * reach / FINENESS / (2 * SlownessSpace.SLOWEST), Math.min(2, space.axes()));
    }

    /** Takes a weighted cross-spectral matrix for each bin. Empty if the sector has no direction. */
    Optional<Peak> highest(ComplexMatrix[] spectra) {
        double[][][] maxima = new double[baselines.length][][];
        double[] buffer = new double[size];
        for (int i = 0, pair = 0; i < array.size(); i++) {
            for (int k = 0; k < i; k++) {
                Arrays.fill(buffer, 0);
                for (int bin = 0, at = 2 * band.firstIndex(); bin < spectra.length; bin++, at += 2) {
                    buffer[at] = spectra[bin].re[i][k];
                    buffer[at + 1] = -spectra[bin].im[i][k];
                }
                transform.realInverse(buffer, true);
                maxima[pair++] = pyramid(buffer);
            }
        }
        List<Cell> cells = List.of(new Cell(new double[space.axes()], 0));
        double half = 2;
        for (; half * reach > 0.05; half /= 2) {
            double smaller = half / 2;
            Stream<double[]> centres = cells.stream()
                    .flatMap(cell -> IntStream.range(0, 1 << space.axes())
                            .mapToObj(corner -> child(cell.centre, corner, smaller)))
                    .filter(centre -> isPossible(centre, smaller));
            cells = smaller > FIRST
                    ? centres.map(centre -> new Cell(centre, 0)).toList()
                    : centres.filter(centre ->
                                    smaller > FIRST / 4 || direction(centre).isPresent())
                            .map(centre -> new Cell(centre, bound(maxima, centre, smaller)))
                            .sorted(Comparator.comparingDouble(cell -> -cell.value))
                            .limit(smaller * reach > 2 ? KEPT : 3)
                            .toList();
        }
        return cells.stream()
                .findFirst()
                .flatMap(best -> direction(best.centre)
                        .map(found -> new Peak(
                                found.withPower(bound(maxima, best.centre, 0)),
                                space.vector(best.centre),
                                background(maxima))));
    }

    private static double[] child(double[] centre, int corner, double half) {
        double[] child = new double[centre.length];
        Arrays.setAll(child, axis -> centre[axis] + ((corner >> axis & 1) == 0 ? -half : half));
        return child;
    }

    /** Level k holds the highest of the 2ᵏ steps from each one on. */
    private double[][] pyramid(double[] circular) {
        double[][] levels = new double[33 - Integer.numberOfLeadingZeros((int) (reach * FIRST) + 2)][2 * reach + 1];
        for (int at = 0; at <= 2 * reach; at++) {
            levels[0][at] = circular[Math.floorMod(at - reach, size)] * size / 2;
        }
        for (int level = 1; level < levels.length; level++) {
            for (int at = 0; at <= 2 * reach; at++) {
                levels[level][at] = Math.max(
                        levels[level - 1][at], levels[level - 1][Math.min(2 * reach, at + (1 << (level - 1)))]);
            }
        }
        return levels;
    }

    private boolean isPossible(double[] centre, double half) {
        double length = Math.sqrt(SlownessSpace.dot(centre, centre));
        double slack = half * Math.sqrt(centre.length);
        boolean inSector = sector.equals(Sector.ALL)
                || half > FIRST
                || IntStream.range(0, 1 << centre.length)
                        .anyMatch(
                                corner -> direction(child(centre, corner, half)).isPresent());
        return inSector
                && (centre.length == 3 ? Math.abs(length - 1) <= slack : length <= SlownessSpace.SLOWEST + slack);
    }

    private double bound(double[][][] maxima, double[] centre, double half) {
        double sum = 0;
        for (int pair = 0; pair < baselines.length; pair++) {
            double middle = reach;
            double width = 0;
            for (int axis = 0; axis < centre.length; axis++) {
                middle += baselines[pair][axis] * centre[axis];
                width += Math.abs(baselines[pair][axis]) * half;
            }
            int from = (int) (middle - width) + 1;
            int count = (int) (middle + width) + 1 - from;
            double[][] levels = maxima[pair];
            if (count < 2) {
                // A parabola through the three nearest steps.
                int at = (int) (middle + 0.5);
                double off = middle - at;
                sum += levels[0][at]
                        + off
                                * (levels[0][at + 1]
                                        - levels[0][at - 1]
                                        + off * (levels[0][at + 1] + levels[0][at - 1] - 2 * levels[0][at]))
                                / 2;
            } else {
                int level = 31 - Integer.numberOfLeadingZeros(count);
                sum += Math.max(levels[level][from], levels[level][from + count - (1 << level)]);
            }
        }
        return sum;
    }

    /** What a flat array's slowness lacks of the medium's lies at right angles to it. */
    private Optional<Direction> direction(double[] centre) {
        return space.direction(centre, sector);
    }

    private Background background(double[][][] maxima) {
        double[] sums = Arrays.stream(probes)
                .mapToDouble(probe -> bound(maxima, probe, 0))
                .toArray();
        double level = Numbers.median(sums);
        return new Background(
                level,
                Numbers.median(Arrays.stream(sums)
                                .map(sum -> Math.abs(sum - level))
                                .toArray())
                        / MEDIAN_DEVIATION);
    }

    /** Fibonacci's spiral, which covers the sphere evenly. */
    private static Direction spiral(int index) {
        return new Direction(index * Math.PI * (3 - Math.sqrt(5)), Math.asin((2 * index + 1.0) / PROBES - 1), 1);
    }
}
