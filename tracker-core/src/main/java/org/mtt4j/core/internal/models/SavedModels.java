package org.mtt4j.core.internal.models;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.measurement.Bistatic;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Mounted;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.Quantity;
import org.mtt4j.core.measurement.Stacked;
import org.mtt4j.core.measurement.TimeDifference;

/** The library's own measurement models as part of a saved state. */
public final class SavedModels {
    private SavedModels() {}

    public static boolean canWrite(MeasurementModel model) {
        return model instanceof Position
                || model instanceof ImageBox
                || model instanceof Polar
                || model instanceof Bistatic
                || model instanceof TimeDifference
                || (model instanceof Mounted mounted && canWrite(mounted.model()))
                || (model instanceof Stacked stacked && canWrite(stacked.first()) && canWrite(stacked.second()));
    }

    public static void write(MeasurementModel model, StateWriter out) {
        if (model instanceof Polar polar) {
            out.text("polar")
                    .numbers(polar.position())
                    .numbers(polar.velocity())
                    .number(polar.assumedRange().orElse(0));
            write(polar.quantities(), model, out);
        } else if (model instanceof Bistatic echo) {
            out.text("bistatic").numbers(echo.source()).numbers(echo.receiver()).number(echo.waveSpeed());
            write(echo.quantities(), model, out);
        } else if (model instanceof TimeDifference arrivals) {
            out.text("time difference")
                    .number(arrivals.waveSpeed())
                    .list(arrivals.sensorPositions(), out::numbers)
                    .numbers(model.noise().data);
        } else if (model instanceof Mounted mounted) {
            write(mounted.model(), out.text("mounted"));
            out.numbers(mounted.position()).numbers(mounted.rotation().data);
        } else if (model instanceof Stacked stacked) {
            write(stacked.first(), out.text("stacked"));
            write(stacked.second(), out);
        } else if (model instanceof ImageBox) {
            out.text("box").numbers(model.noise().data);
        } else {
            out.text("position").flag(((Position) model).isAngle(0)).numbers(model.noise().data);
        }
    }

    private static void write(List<Quantity> quantities, MeasurementModel model, StateWriter out) {
        out.count(quantities.size());
        for (int i = 0; i < quantities.size(); i++) {
            out.text(quantities.get(i).name()).number(Math.sqrt(model.noise().get(i, i)));
        }
    }

    public static MeasurementModel read(StateReader in) {
        String kind = in.text();
        return switch (kind) {
            case "position" -> position(in.flag(), in.square());
            case "box" -> ImageBox.of(0).withNoise(in.square());
            case "polar" -> polar(in);
            case "bistatic" -> bistatic(in);
            case "time difference" -> timeDifference(in);
            case "mounted" -> Mounted.of(read(in), in.numbers(), in.square());
            case "stacked" -> new Stacked(read(in), read(in));
            default -> throw new IllegalArgumentException("the saved state holds an unknown model, " + kind);
        };
    }

    private static MeasurementModel position(boolean angular, DMatrixRMaj noise) {
        return angular ? Position.ofAngles(new double[noise.numRows]).withNoise(noise) : Position.of(noise);
    }

    private static Polar polar(StateReader in) {
        Polar polar = Polar.from(in.numbers()).movingAt(in.numbers());
        double assumedRange = in.number();
        for (int left = in.count(); left > 0; left--) {
            polar = switch (Quantity.valueOf(in.text())) {
                case RANGE -> polar.range(in.number());
                case BEARING -> polar.bearing(in.number());
                case ELEVATION -> polar.elevation(in.number());
                default -> polar.rangeRate(in.number());
            };
        }
        return assumedRange > 0 ? polar.assumingRange(assumedRange) : polar;
    }

    private static Bistatic bistatic(StateReader in) {
        Bistatic echo = Bistatic.between(in.numbers(), in.numbers(), in.number());
        for (int left = in.count(); left > 0; left--) {
            echo = switch (Quantity.valueOf(in.text())) {
                case BEARING -> echo.bearing(in.number());
                case ELEVATION -> echo.elevation(in.number());
                case DELAY -> echo.delay(in.number());
                default -> echo.rangeRate(in.number());
            };
        }
        return echo;
    }

    private static TimeDifference timeDifference(StateReader in) {
        double waveSpeed = in.number();
        List<double[]> receivers = in.list(in::numbers);
        Checks.atLeast("number of saved receivers", receivers.size(), 2);
        return TimeDifference.of(
                        waveSpeed,
                        0,
                        receivers.get(0),
                        receivers.stream().skip(1).toArray(double[][]::new))
                .withNoise(in.square());
    }
}
