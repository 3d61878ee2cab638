package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Chooses courses that share no detection, with a high total score. A ghost may score as well as a target, but takes
 * its detections from several. So after a greedy choice, each course that was left out is tried first, and the others
 * fitted around it.
 */
final class SetPacking {
    /** Chosen: the least score of a course, which is also what each one costs. */
    static final double PROMISING = 8;

    /** Chosen: the best courses that are tried first, and the most rounds of that. */
    private static final int TRIED = 40;

    private static final int ROUNDS = 3;

    /** Chosen: the trials are divided by 1 + courses / MANY, since each scores all courses again. */
    private static final int MANY = 100;

    /** A course with the detections that it gets. */
    record Choice(Claim claim, List<UnusedScan.Candidate> detections, double score) {}

    private record Offer(Claim claim, double score) {}

    /** With all detections free, the best first. */
    private final List<Offer> ranked;

    private SetPacking(List<Claim> claims) {
        ranked = claims.stream()
                .map(claim -> new Offer(claim, claim.score(null)))
                .filter(offer -> offer.score > PROMISING)
                .sorted(Comparator.comparingDouble(offer -> -offer.score))
                .toList();
    }

    static List<Choice> best(List<Claim> claims) {
        SetPacking packing = new SetPacking(claims);
        List<Choice> best = packing.filled(List.of());
        for (int round = 0; round < ROUNDS; round++) {
            double before = total(best);
            for (Offer first : packing.ranked.subList(
                    0, Math.min(TRIED / (1 + packing.ranked.size() / MANY), packing.ranked.size()))) {
                List<Choice> other = packing.around(first.claim, best);
                best = total(other) > total(best) + 1e-6 ? other : best;
            }
            if (total(best) == before) {
                break;
            }
        }
        return best;
    }

    /** This course, those of a set that do not compete with it, and then the best of all others. */
    private List<Choice> around(Claim first, List<Choice> present) {
        List<UnusedScan.Candidate> own = new ArrayList<>();
        first.score(own);
        List<Claim> kept = new ArrayList<>(List.of(first));
        for (Choice choice : present) {
            if (!choice.claim.equals(first) && Collections.disjoint(choice.detections, own)) {
                kept.add(choice.claim);
            }
        }
        return filled(kept);
    }

    /**
     * These courses in their order, and then greedily the others. A score only falls as detections are taken, so few
     * are scored again.
     */
    private List<Choice> filled(List<Claim> first) {
        List<Choice> chosen = new ArrayList<>();
        first.forEach(claim -> take(claim, chosen));
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.score));
        ranked.stream().filter(offer -> !first.contains(offer.claim)).forEach(offers::add);
        while (!offers.isEmpty()) {
            Claim claim = offers.remove().claim;
            double score = claim.score(null);
            if (offers.isEmpty() || score >= offers.element().score) {
                take(claim, chosen);
            } else if (score > PROMISING) {
                offers.add(new Offer(claim, score));
            }
        }
        chosen.forEach(choice -> choice.detections.forEach(one -> one.taken = false));
        return chosen;
    }

    private static void take(Claim claim, List<Choice> chosen) {
        List<UnusedScan.Candidate> own = new ArrayList<>();
        double score = claim.score(own);
        if (score > PROMISING) {
            own.forEach(one -> one.taken = true);
            chosen.add(new Choice(claim, own, score));
        }
    }

    private static double total(List<Choice> choices) {
        return choices.stream().mapToDouble(choice -> choice.score - PROMISING).sum();
    }
}
