package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One scan's work on the tracks that it concerns: predict, gate, associate, update, start. It changes nothing, so a
 * failure leaves the tracker as it was.
 */
final class ScanStep<S> {
    private static final int PIECE = 256;
    private final Look<S> look;
    private final Rules rules;
    private final Claims claims;
    private final List<@Nullable Target<S>> updated;

    ScanStep(Look<S> look, Rules rules, List<Slot<S>> slots) {
        this.look = look;
        this.rules = rules;
        claims = new Claims(look);
        updated = new ArrayList<>(Collections.<@Nullable Target<S>>nCopies(slots.size(), null));
        List<@Nullable Forecast<S>> forecasts =
                new ArrayList<>(Collections.<@Nullable Forecast<S>>nCopies(slots.size(), null));
        IntList[] pairs = new IntList[(slots.size() + PIECE - 1) / PIECE];
        Workers workers = look.setup().workers();
        workers.run(slots.size(), PIECE, (from, to) -> {
            IntList gated = new IntList();
            for (int track = from; track < to; track++) {
                Target<S> before = slots.get(track).target;
                Forecast<S> forecast = look.forecast(before.state(), before.time());
                if (forecast.gated().length == 0) {
                    updated.set(track, Batch.alone(look, rules, before, forecast));
                } else {
                    forecasts.set(track, forecast);
                }
                for (int j : forecast.gated()) {
                    gated.add(track);
                    gated.add(j);
                }
            }
            pairs[from / PIECE] = gated;
        });
        int[] columnOf = new int[look.size()];
        IntList[] batches = batches(pairs, slots.size(), columnOf);
        workers.run(
                batches.length,
                1,
                (b, next) -> new Batch<>(look, rules, claims, batches[b].toArray(), slots, forecasts, columnOf)
                        .update(updated));
    }

    /** The tracks that gate a detection, in batches that share none. Each detection gets a column within its batch. */
    private IntList[] batches(IntList[] pairs, int tracks, int[] columnOf) {
        DisjointSets sets = new DisjointSets(pairs.length > 1 ? tracks : 0);
        IntList[] batches = new IntList[pairs.length];
        int[] columns = new int[pairs.length];
        Arrays.fill(columnOf, -1);
        for (int piece = 0; piece < pairs.length && pairs.length > 1; piece++) {
            for (int k = 0; k < pairs[piece].size(); k += 2) {
                int j = pairs[piece].get(k + 1);
                if (columnOf[j] < 0) {
                    columnOf[j] = pairs[piece].get(k);
                } else {
                    sets.join(columnOf[j], pairs[piece].get(k));
                }
            }
        }
        Arrays.fill(columnOf, -1);
        for (int piece = 0; piece < pairs.length; piece++) {
            batches[piece] = new IntList();
            for (int k = 0, batch = 0; k < pairs[piece].size(); k += 2) {
                int track = pairs[piece].get(k);
                int j = pairs[piece].get(k + 1);
                if (k == 0 || track != pairs[piece].get(k - 2)) {
                    batch = piece == 0 ? 0 : sets.find(track) / PIECE;
                    batches[batch].add(track);
                }
                if (columnOf[j] < 0) {
                    columnOf[j] = columns[batch]++;
                }
            }
        }
        return batches;
    }

    /** Each track after the scan: null if it ends, and the same object if the scan has nothing to do with it. */
    List<@Nullable Target<S>> updated() {
        return updated;
    }

    /** For each detection, the track that it starts; null where the others leave too little of it. */
    List<@Nullable Target<S>> births() {
        return look.setup().workers().<@Nullable Target<S>>map(look.size(), PIECE, this::birth);
    }

    private @Nullable Target<S> birth(int j) {
        Standing standing = rules.logic().start(claims.unclaimed(j), claims.birthShare(j));
        S state = standing == null ? null : look.start(j).orElse(null);
        if (standing == null || state == null) {
            return null;
        }
        boolean owns = claims.isBirth(j);
        return new Target<>(
                0,
                look.scan().time(),
                state,
                standing,
                look.deadline(),
                owns ? look.detection(j) : null,
                owns ? look.firstTrail(j) : Trail.EMPTY);
    }
}
