package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.internal.Angles;

/**
 * A first guess of a bearing sensor's turn, before there are tracks. Where two sensors' lines of sight cross on a
 * target, a turned third one misses the crossing by the same angle each time.
 */
final class BearingBiasGuess {
    /** Chosen: the most crossings that are looked at for one sensor. */
    private static final int MOST = 20_000;

    private BearingBiasGuess() {}

    /** For each sensor that a turn would fit better than none: the model with the turn that closes most triangles. */
    static Stream<SceneParameters> turned(BearingScene scene, SceneParameters model) {
        return scene.names().stream().flatMap(name -> {
            double[] misses = misses(scene, name);
            double width = 3 * model.get(name, Key.NOISE)[0];
            double turn = 0;
            for (int from = 0, to = 0, most = 0; from < misses.length; from++) {
                while (to < misses.length && misses[to] - misses[from] < width) {
                    to++;
                }
                if (to - from > most) {
                    most = to - from;
                    turn = misses[(from + to - 1) / 2];
                }
            }
            return Math.abs(turn) > width / 2
                    ? Stream.of(model.assuming(name, Key.BEARING_OFFSET, turn))
                    : Stream.empty();
        });
    }

    /** In ascending order, the small angles between this sensor's bearings and the latest crossings of two others. */
    private static double[] misses(BearingScene scene, String name) {
        List<Double> misses = new ArrayList<>();
        Map<String, BearingScan> others = new LinkedHashMap<>();
        for (BearingScan look : scene.looks) {
            if (!look.name.equals(name)) {
                others.put(look.name, look);
            } else if (others.size() > 1 && misses.size() < MOST) {
                List<BearingScan> two = List.copyOf(others.values());
                for (int i = 0; i < two.get(0).owners.length; i++) {
                    for (int j = 0; j < two.get(1).owners.length; j++) {
                        double[] crossing = two.get(0).along(i, two.get(0).crossing(i, two.get(1), j));
                        double expected =
                                Math.atan2(crossing[0] - look.position()[0], crossing[1] - look.position()[1]);
                        look.scan.detections().stream()
                                .map(seen -> Angles.wrap(seen.value(0) - expected))
                                .filter(miss -> Math.abs(miss) < 2 * BearingFit.TURN)
                                .forEach(misses::add);
                    }
                }
            }
        }
        return misses.stream().mapToDouble(miss -> miss).sorted().toArray();
    }
}
