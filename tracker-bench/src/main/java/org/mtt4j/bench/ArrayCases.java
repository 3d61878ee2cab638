package org.mtt4j.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.Narrowband;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Wideband;

/** The eigenproblem and the direction finders, on the workloads of the Python script. */
final class ArrayCases {
    private static final SensorArray LINE = SensorArray.line(16, 0.5);
    private static final SensorArray SQUARE = SensorArray.of(
            new double[] {0.02285, 0.02285},
            new double[] {-0.02285, 0.02285},
            new double[] {-0.02285, -0.02285},
            new double[] {0.02285, -0.02285});

    private ArrayCases() {}

    static List<Case> eigh() {
        return Stream.of(8, 16, 32, 64)
                .map(size -> new Case(
                        "eigh-" + size,
                        () -> {
                            List<ZMatrixRMaj> matrices = matrices(size);
                            Covariance first = Covariance.of(matrices.get(0), 1);
                            ComplexMatrix vectors = ComplexMatrix.of(first.eigenvectors(size));
                            Case.check(
                                    Math.abs(vectors.adjoint()
                                                            .times(ComplexMatrix.of(matrices.get(0)))
                                                            .times(vectors)
                                                            .re[1][1]
                                                    - first.eigenvalues()[1])
                                            < 1e-12,
                                    "an eigenpair");
                            return Case.cycling(
                                    matrices, matrix -> Covariance.of(matrix, 1).eigenvectors(size));
                        },
                        new Case.Python(
                                "numpy",
                                () -> matrices(size).stream().flatMapToDouble(matrix -> Arrays.stream(matrix.data)))))
                .toList();
    }

    static List<Case> doa() {
        return List.of(
                narrowband(
                        "music",
                        () -> {
                            SpectrumScanner scanner =
                                    new SpectrumScanner(LINE, 1, Grid.sector(-Math.PI / 2, Math.PI / 2, 1801));
                            return block -> scanner.music(Covariance.sample(block), 3);
                        },
                        spectrum -> spectrum.peaks(3)),
                narrowband(
                        "root-music",
                        () -> Narrowband.of(Narrowband.Method.ROOT_MUSIC, LINE, 1)
                                .withSources(3)::estimate,
                        directions -> directions),
                narrowband(
                        "esprit",
                        () -> Narrowband.of(Narrowband.Method.ESPRIT, LINE, 1).withSources(3)::estimate,
                        directions -> directions),
                wideband("srp-phat", Wideband.Method.SRP_PHAT),
                wideband("normalised-music", Wideband.Method.NORMALISED_MUSIC));
    }

    private static <T> Case narrowband(
            String name, Supplier<DoaCall<T>> prepare, Function<T, List<Direction>> directions) {
        return new Case(
                name,
                () -> {
                    DoaCall<T> call = prepare.get();
                    List<Snapshots> blocks = lineBlocks();
                    blocks.forEach(block -> check(directions.apply(call.on(block)), 0.2, -20, 10, 35));
                    return Case.cycling(blocks, call::on);
                },
                numpy(ArrayCases::lineBlocks));
    }

    private interface DoaCall<T> {
        T on(Snapshots block);
    }

    private static Case wideband(String name, Wideband.Method method) {
        return new Case(
                name,
                () -> {
                    Wideband estimator = Wideband.of(method, SQUARE, new Band(300, 3500, 16_000, 0, 343, 512))
                            .withGrid(Grid.circle(360))
                            .withSources(1);
                    List<Snapshots> blocks = squareBlocks();
                    blocks.forEach(block -> check(estimator.spectrum(block).peaks(1), 1, 40));
                    return Case.cycling(blocks, estimator::spectrum);
                },
                numpy(ArrayCases::squareBlocks));
    }

    private static List<ZMatrixRMaj> matrices(int size) {
        return blocks(
                        ArraySimulator.narrowband(SensorArray.line(size, 0.5), 1, 1)
                                .withNoise(1),
                        4 * size)
                .stream()
                .map(block -> Covariance.sample(block).matrix())
                .toList();
    }

    private static List<Snapshots> lineBlocks() {
        return blocks(
                ArraySimulator.narrowband(LINE, 1, 1).withNoise(0.09).with(source(-20), source(10), source(35)), 200);
    }

    private static List<Snapshots> squareBlocks() {
        return blocks(
                ArraySimulator.wideband(SQUARE, 16_000, 0, 343).withNoise(0.01).with(source(40)), 4096);
    }

    private static Case.Python numpy(Supplier<List<Snapshots>> blocks) {
        return new Case.Python(
                "numpy",
                () -> blocks.get().stream()
                        .flatMapToDouble(
                                block -> Arrays.stream(Samples.matrix(block).toEjml().data)));
    }

    /**
     * The default method on half a second of one source, against a circle of 8 that is run until it has done at most as
     * many pairs of sensors.
     */
    static List<Case> large() {
        SensorArray sphere = SensorArray.of(IntStream.range(0, 32)
                .mapToObj(i -> Arrays.stream(new Direction(2.39996 * i, Math.asin((2 * i - 31) / 32.0), 1).unitVector())
                        .map(length -> 0.042 * length)
                        .toArray())
                .toArray(double[][]::new));
        return Stream.of(SensorArray.circle(16, 0.5), sphere)
                .map(array -> new Case(
                        "large-array-" + array.size(),
                        () -> automatic(array, 1),
                        new Case.Java(
                                "as many pairs in circles of 8",
                                () -> automatic(
                                        SensorArray.circle(8, 0.1), array.size() * (array.size() - 1) / (8 * 7)))))
                .toList();
    }

    private static Supplier<Object> automatic(SensorArray array, int times) {
        List<Snapshots> blocks = blocks(
                ArraySimulator.wideband(array, 16_000, 0, 343).withNoise(0.1).with(source(40)), 8000);
        DoaEstimator estimator = DirectionFinder.on(array).buildFor(blocks.get(0));
        check(estimator.estimate(blocks.get(0)), 1, 40);
        Supplier<Object> once = Case.cycling(blocks, estimator::estimate);
        return () -> Stream.generate(once).limit(times).toList();
    }

    private static Source source(double degrees) {
        return Source.still(Direction.ofBearing(Math.toRadians(degrees)));
    }

    private static List<Snapshots> blocks(ArraySimulator simulator, int length) {
        return IntStream.range(0, 4)
                .mapToObj(seed -> simulator.block(0, length, new SplittableRandom(seed)))
                .toList();
    }

    private static void check(List<Direction> found, double tolerance, double... degrees) {
        double[] bearings = found.stream()
                .mapToDouble(direction -> Math.toDegrees(direction.bearing()))
                .sorted()
                .toArray();
        Case.check(
                bearings.length == degrees.length
                        && IntStream.range(0, degrees.length)
                                .allMatch(k -> Math.abs(bearings[k] - degrees[k]) < tolerance),
                "bearings " + Arrays.toString(bearings));
    }
}
