package org.mtt4j.assoc.internal.stack;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.assoc.search.SearchResult;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Look;

/**
 * One target and its search.
 *
 * @param label its lasting name
 * @param given whether the user gave it, so that only validation ends it
 * @param confirmed whether it has been reported
 * @param shared the scans in a row in which it took an older track's contact
 * @param scans those that its open nodes may need
 * @param lead the best node at the last scan
 * @param open all its nodes
 * @param <S> the filter's state
 */
record Pursuit<S>(
        long label,
        boolean given,
        boolean confirmed,
        int shared,
        List<Glimpse> scans,
        Twig<S> lead,
        List<Twig<S>> open) {
    static <S> Pursuit<S> from(long label, boolean given, Twig<S> root) {
        return new Pursuit<>(label, given, given, 0, List.of(), root, List.of(root));
    }

    Pursuit<S> judged(boolean nowConfirmed, int nowShared) {
        return new Pursuit<>(label, given, nowConfirmed, nowShared, scans, lead, open);
    }

    /** Searches on until the best node is at the new scan. */
    Pursuit<S> after(Glimpse scan, Look<S> look, StackRules rules) {
        List<Glimpse> kept = new ArrayList<>(scans);
        kept.add(scan);
        int depth = lead.depth() + 1;
        TargetTree<S> tree = new TargetTree<>(look.setup(), rules, kept, depth);
        SearchResult<Twig<S>> result =
                rules.search().search(tree, open.stream().filter(tree::isBest).toList(), depth);
        Twig<S> best = result.best().orElseThrow();
        if (result.stop() == SearchResult.Stop.BUDGET) {
            look.approximate();
        }
        List<Twig<S>> nodes = result.open().stream()
                .filter(twig -> twig.depth() > depth - rules.lag() && twig.metric() > best.metric() - HOPELESS)
                .toList();
        int needed = depth - nodes.stream().mapToInt(Twig::depth).min().orElseThrow();
        return new Pursuit<>(
                label,
                given,
                confirmed,
                shared,
                List.copyOf(kept.subList(kept.size() - needed, kept.size())),
                best,
                nodes);
    }

    /** No run of misses that a track survives could let a node this far behind take the lead. */
    private static final double HOPELESS = 30;

    void write(StateWriter out, Filter<S> filter) {
        out.whole(label).flag(given).flag(confirmed).count(shared).list(scans, scan -> scan.write(out));
        lead.write(out, filter);
        out.list(open, twig -> twig.write(out, filter));
    }

    static <S> Pursuit<S> read(StateReader in, Filter<S> filter) {
        return new Pursuit<>(
                in.whole(),
                in.flag(),
                in.flag(),
                in.count(),
                in.list(() -> Glimpse.read(in)),
                Twig.read(in, filter),
                in.list(() -> Twig.read(in, filter)));
    }
}
