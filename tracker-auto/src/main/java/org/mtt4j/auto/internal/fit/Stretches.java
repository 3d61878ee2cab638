package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.assoc.internal.batch.ConfiguredSensors;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SharedMotion;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.internal.LadderRecursion;

/** Pieces of known tracks, which are filtered under one model after another. */
final class Stretches {

    final List<List<Node>> all = new ArrayList<>();

    /** The number of their detections. */
    final int size;

    /** Whether they are whole tracks, which start where the targets were first seen. */
    final boolean areWhole;

    /** Where each stretch's detections start among all. */
    private final IntList starts = new IntList();

    private final FitRun.Setup setup;
    private final List<Source> sources;

    /**
     * About this many of the tracks' detections, spread evenly over them in stretches of this length; or all tracks
     * whole.
     */
    Stretches(List<List<Node>> tracks, int most, int longest, FitRun.Setup setup, List<Source> sources) {
        this.setup = setup;
        this.sources = sources;
        double share = most / (double) tracks.stream().mapToInt(List::size).sum();
        double due = 1;
        int count = 0;
        for (List<Node> track : tracks) {
            for (int from = 0, length; from + 1 < track.size(); from += length) {
                // Sensors take turns, and one that started every stretch would never be judged.
                length = share >= 1 ? track.size() : longest + (sources.size() > 1 ? all.size() % 2 : 0);
                due += share;
                if (due >= 1) {
                    due--;
                    all.add(track.subList(from, Math.min(track.size(), from + length)));
                    starts.add(count);
                    count += all.get(all.size() - 1).size();
                }
            }
        }
        size = count;
        areWhole = share >= 1;
    }

    /** The log likelihood of each detection, given those before it in its stretch; 0 for the first. */
    double[] logLikelihoods(SceneParameters model) {
        double[] terms = new double[size];
        try {
            SceneModel scene = SceneModels.of(model, setup.family(), sources, false);
            setup.workers().run(all.size(), all.size() / 2 + 1, (from, to) -> {
                ConfiguredSensors sensors = new ConfiguredSensors(scene);
                for (int s = from; s < to; s++) {
                    filter(s, scene.filter(), scene, sensors, terms, new double[0]);
                }
            });
        } catch (IllegalArgumentException e) {
            // On data without noise, a search can reach variances that rounding makes negative. No such model is
            // better.
            Arrays.fill(terms, Double.NEGATIVE_INFINITY);
        }
        return terms;
    }

    /** For each stretch, each mode's likelihood of each detection in turn. The model must have a ladder. */
    List<double[]> modeLikelihoods(SceneParameters model, int modes) {
        SceneModel scene = SceneModels.of(model, setup.family(), sources, false);
        ConfiguredSensors sensors = new ConfiguredSensors(scene);
        double[] terms = new double[size];
        List<double[]> likelihoods = new ArrayList<>();
        for (int s = 0; s < all.size(); s++) {
            likelihoods.add(Numbers.filled(all.get(s).size() * modes, 1));
            filter(s, scene.filter(), scene, sensors, terms, likelihoods.get(s));
        }
        return likelihoods;
    }

    /** One value per detection, with 0 for those of the other sensors. */
    double[] ofSensor(String name, double[] values) {
        double[] own = new double[size];
        int at = 0;
        for (List<Node> stretch : all) {
            for (Node node : stretch) {
                own[at] = sources.get(node.layer.slot).name().equals(name) ? values[at] : 0;
                at++;
            }
        }
        return own;
    }

    /** The periods before each detection of a stretch. */
    double[] periods(int stretch, double period) {
        List<Node> nodes = all.get(stretch);
        double[] periods = new double[nodes.size()];
        for (int i = 1; i < periods.length; i++) {
            periods[i] = (nodes.get(i).time() - nodes.get(i - 1).time()) / period;
        }
        return periods;
    }

    /** Filters one stretch, a ladder in place. The modes' likelihoods are written if there is room for them. */
    private <S> void filter(
            int index, Filter<S> filter, SceneModel scene, ConfiguredSensors sensors, double[] terms, double[] modes) {
        List<Node> stretch = all.get(index);
        Node last = stretch.get(0);
        S start = filter.start(scene.prior().apply(last.locating(sensors.noise(last)), last.detection));
        // A ladder of positions goes on in the start's own memory.
        Expectation<S> expected = filter instanceof LadderFilter && sensors.noise(last) instanceof Position own
                ? filter.expect(start, own)
                : null;
        for (int i = 1; i < stretch.size(); i++) {
            Node node = stretch.get(i);
            double dt = node.time() - last.time();
            if (expected instanceof LadderRecursion<S> ladder) {
                if (i > 1) {
                    ladder.updateInPlace(last.detection);
                }
                expected = ladder.next(dt, SharedMotion.offsets(last, node, scene.flow()), sensors.noise(node));
            } else {
                S state = expected == null ? start : expected.update(last.detection);
                expected = filter.expect(
                        SharedMotion.apply(filter, filter.predict(state, dt), last, node, scene.flow()),
                        sensors.noise(node));
            }

            terms[starts.get(index) + i] = expected.logLikelihood(node.detection);
            if (modes.length > 0 && expected instanceof LadderRecursion<S> ladder) {
                ladder.modeLikelihoods(node.detection, modes, i * (modes.length / stretch.size()));
            }
            last = node;
        }
    }
}
