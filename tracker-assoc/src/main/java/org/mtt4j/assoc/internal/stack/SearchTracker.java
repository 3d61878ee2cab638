package org.mtt4j.assoc.internal.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.HypothesisTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One search per target. The others enter through the density of each contact, which they raise by the odds that it is
 * theirs.
 */
public final class SearchTracker<S> extends HypothesisTracker<S, SearchTracker.Memory<S>> {
    /**
     * Other branches may lie far from the best one, so a target keeps the nearest contacts within 50 standard
     * deviations.
     */
    private static final double NEIGHBOURHOOD = 2500;

    private static final int MOST_CONTACTS = 32;
    private static final double CONFIRMED = 0.6;
    private static final double REPORTED = 0.45;
    private static final double FORGOTTEN = 0.01;
    private static final int FIRST_TESTED_SCAN = 5;
    private static final int MOST_SHARED = 3;

    record Memory<S>(List<Pursuit<S>> targets, Strays strays) {}

    private final StackRules rules;

    /** Starts with targets that are given, each as a state at a time. */
    public SearchTracker(Setup<S> setup, StackRules rules, List<Map.Entry<Double, S>> given) {
        super(
                setup,
                "stack",
                new Memory<>(
                        IntStream.range(0, given.size())
                                .mapToObj(i -> Pursuit.from(
                                        -1L - i,
                                        true,
                                        Twig.root(
                                                given.get(i).getKey(),
                                                given.get(i).getValue(),
                                                1,
                                                Double.POSITIVE_INFINITY,
                                                null,
                                                Trail.EMPTY)))
                                .toList(),
                        Strays.of(setup.filter().motion().axes(), List.of())));
        this.rules = rules;
    }

    @Override
    protected Outcome<Memory<S>> next(Memory<S> before, Look<S> look) {
        List<Pursuit<S>> targets = before.targets();
        List<Forecast<S>> forecasts = look.each(
                targets,
                target -> look.forecast(target.lead().state(), target.lead().time()));
        Rivals rivals = new Rivals(
                look,
                forecasts,
                targets.stream()
                        .mapToDouble(
                                target -> target.given() ? 1 : target.lead().existence())
                        .toArray());
        Set<Integer> named = forecasts.stream()
                .filter(forecast -> look.bindsTo(forecast.state()))
                .map(forecast -> forecast.gated()[0])
                .collect(Collectors.toSet());
        List<Pursuit<S>> searched = look.each(
                IntStream.range(0, targets.size()).boxed().toList(),
                t -> look.bindsTo(forecasts.get(t).state())
                        ? bound(targets.get(t), forecasts.get(t), look)
                        : targets.get(t)
                                .after(
                                        glimpse(look, forecasts.get(t), named, j -> rivals.freeShare(t, j)),
                                        look,
                                        rules));
        Memory<S> after = new Memory<>(new ArrayList<>(), before.strays().after(look, rules.window()));
        List<Belief> beliefs = new ArrayList<>();
        Set<Long> taken = new HashSet<>();
        for (Pursuit<S> target : searched) {
            Contact contact = target.lead().taken();
            boolean second = contact != null && !taken.add(contact.mark());
            judge(
                    target.judged(
                            target.confirmed(), second ? target.shared() + 1 : contact == null ? target.shared() : 0),
                    second,
                    look,
                    after,
                    beliefs);
        }
        if (rules.hits() > 0) {
            initiate(taken, look, after, beliefs);
        }
        return new Outcome<>(
                after, beliefs, after.targets().stream().map(Pursuit::label).collect(Collectors.toSet()));
    }

    /** A contact that bears the target's name leaves nothing to search for. */
    private Pursuit<S> bound(Pursuit<S> target, Forecast<S> forecast, Look<S> look) {
        int j = forecast.gated()[0];
        S state = forecast.expectation().update(look.detection(j));
        Contact contact = Contact.of(look, j, setup.filter().mean(state), 0);
        Twig<S> root = Twig.root(
                look.scan().time(),
                state,
                Numbers.logistic(SEEDED_SCORE),
                look.deadline(),
                contact,
                contact.extend(target.lead().trail()));
        return Pursuit.from(target.label(), target.given(), root).judged(target.confirmed(), 0);
    }

    /** Without the contacts that bear other targets' names. */
    private Glimpse glimpse(Look<S> look, Forecast<S> forecast, Set<Integer> named, IntToDoubleFunction freeShare) {
        int[] near =
                forecast.detectable() > 0 ? look.index().search(forecast.expectation(), NEIGHBOURHOOD) : new int[0];
        double[] guess = setup.filter().estimate(forecast.state()).mean();
        if (forecast.gated().length > MOST_CONTACTS) {
            look.approximate();
        }
        int[] kept = near.length <= MOST_CONTACTS
                ? near
                : Arrays.stream(Numbers.ascending(Arrays.stream(near)
                                .mapToDouble(j -> forecast.expectation().distanceSquared(look.detection(j)))
                                .toArray()))
                        .limit(MOST_CONTACTS)
                        .map(k -> near[k])
                        .toArray();
        return new Glimpse(
                look.scan().time(),
                forecast.missChance(),
                forecast.survival(),
                look.deadline(),
                Arrays.stream(kept)
                        .filter(j -> !named.contains(j))
                        .mapToObj(j -> Contact.of(
                                look,
                                j,
                                look.index()
                                        .modelFor(
                                                setup.filter(),
                                                forecast.state(),
                                                look.scan().sensor().model(look.detection(j))),
                                guess,
                                Math.log(forecast.detectable() * freeShare.applyAsDouble(j) / look.sourceDensity(j))))
                        .toList());
    }

    private void judge(Pursuit<S> target, boolean second, Look<S> look, Memory<S> after, List<Belief> beliefs) {
        Twig<S> lead = target.lead();
        double existence = target.given() ? 1 : lead.existence();
        boolean confirmed = target.confirmed() || existence >= CONFIRMED;
        Contact contact = lead.taken();
        boolean ends = (lead.depth() >= FIRST_TESTED_SCAN
                        && lead.tests() > 0
                        && lead.recent() < rules.threshold() * lead.tests())
                || existence < FORGOTTEN
                || look.scan().time() > lead.deadline()
                || (!target.given() && target.shared() >= MOST_SHARED);
        if (!ends) {
            after.targets().add(target.judged(confirmed, target.shared()));
        }
        if (confirmed) {
            beliefs.add(new Belief(
                    target.label(),
                    ends ? Belief.Status.FINISHED : existence >= REPORTED ? Belief.Status.SHOWN : Belief.Status.HIDDEN,
                    setup.filter().estimate(lead.state()),
                    existence,
                    contact == null || second ? null : contact.detection(),
                    lead.trail()));
        }
    }

    private void initiate(Set<Long> taken, Look<S> look, Memory<S> after, List<Belief> beliefs) {
        Strays strays = after.strays();
        Hough hough = new Hough(look, rules.hits(), strays);
        Sensor sensor = look.scan().sensor();
        for (int j = 0; j < look.size(); j++) {
            Gaussian prior = taken.contains(look.mark(j)) ? null : look.prior(j).orElse(null);
            if (prior == null) {
                continue;
            }
            if (look.startsFromSeveral(j)) {
                // The initiator has found the line already.
                Twig<S> root = Twig.root(
                        look.scan().time(),
                        setup.start(prior),
                        look.birthDensity(j) / look.sourceDensity(j),
                        look.deadline(),
                        Contact.of(look, j, prior.mean(), 0),
                        look.firstTrail(j));
                judge(Pursuit.from(look.mark(j), false, root), false, look, after, beliefs);
                continue;
            }
            Stray stray = new Stray(
                    Contact.of(look, j, prior.mean(), Math.log(sensor.detectionProbability() / look.clutterDensity(j))),
                    look.scan().time(),
                    prior,
                    Math.log(look.birthDensity(j) / look.clutterDensity(j)),
                    sensor.name(),
                    0,
                    look.scan().time());
            int[] line = hough.line(strays.add(stray));
            Twig<S> root = line.length == 0
                    ? null
                    : root(Arrays.stream(line).mapToObj(strays::get).toList(), look);
            if (root != null && root.existence() >= 2 * FORGOTTEN) {
                Arrays.stream(line).forEach(strays::use);
                judge(Pursuit.from(look.mark(j), false, root), false, look, after, beliefs);
            }
        }
    }

    /** The filter run along a line, with the line's likelihood ratio as its chance of existence. */
    private Twig<S> root(List<Stray> line, Look<S> look) {
        Stray last = line.get(0);
        S state = setup.filter().start(last.prior());
        double score = last.birthScore();
        Trail trail = last.contact().extend(Trail.EMPTY);
        Sensor sensor = look.scan().sensor();
        for (Stray stray : line.subList(1, line.size())) {
            Expectation<S> expectation = setup.filter()
                    .expect(
                            setup.filter().predict(state, stray.time() - last.time()),
                            stray.contact().model());
            score += stray.contact().logWeight()
                    + expectation.logLikelihood(stray.contact().detection())
                    + (sensor.scans()
                            ? Math.max(0, last.looks() - stray.looks() - 1)
                                    * Math.log1p(-sensor.detectionProbability()
                                            * setup.gate().probability())
                            : 0);
            state = expectation.update(stray.contact().detection());
            trail = stray.contact().extend(trail);
            last = stray;
        }
        return Twig.root(last.time(), state, Numbers.logistic(score), look.deadline(), last.contact(), trail);
    }

    @Override
    protected List<Belief> held(Memory<S> current) {
        return current.targets().stream()
                .map(target -> new Belief(
                        target.label(),
                        Belief.Status.HIDDEN,
                        setup.filter().estimate(target.lead().state()),
                        target.lead().existence(),
                        null,
                        target.lead().trail()))
                .toList();
    }

    @Override
    protected Memory<S> with(Memory<S> current, long label, double time, S state) {
        Twig<S> root = Twig.root(time, state, Numbers.logistic(SEEDED_SCORE), setup.deadline(time), null, Trail.EMPTY);
        return new Memory<>(
                Stream.concat(
                                current.targets().stream(),
                                Stream.of(Pursuit.from(label, false, root).judged(true, 0)))
                        .toList(),
                current.strays());
    }

    @Override
    protected Memory<S> without(Memory<S> current, long label) {
        return new Memory<>(
                current.targets().stream()
                        .filter(target -> target.label() != label)
                        .toList(),
                current.strays());
    }

    @Override
    protected void writeMemory(Memory<S> current, StateWriter out) {
        out.list(current.targets(), target -> target.write(out, setup.filter()))
                .list(current.strays().unused(), stray -> stray.write(out));
    }

    @Override
    protected Memory<S> readMemory(StateReader in) {
        return new Memory<>(
                in.list(() -> Pursuit.read(in, setup.filter())),
                Strays.of(setup.filter().motion().axes(), in.list(() -> Stray.read(in))));
    }
}
