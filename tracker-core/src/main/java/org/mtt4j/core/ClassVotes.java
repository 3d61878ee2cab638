package org.mtt4j.core;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How often a track was seen as each class: over its life, and lately. */
final class ClassVotes extends Attribute.Summary<String> {
    /** Chosen: the detections that the recent shares remember. */
    private static final int MEMORY = 20;

    private record Vote(String name, long count, double recent) {}

    private final List<Vote> votes;

    private ClassVotes(List<Vote> votes) {
        this.votes = votes;
    }

    static ClassVotes of(String first) {
        return new ClassVotes(List.of(new Vote(first, 1, 1)));
    }

    private long count() {
        return votes.stream().mapToLong(Vote::count).sum();
    }

    @Override
    public ClassVotes with(String seen) {
        double rate = 1.0 / Math.min(MEMORY, count() + 1);
        List<Vote> next = new ArrayList<>(votes.size() + 1);
        boolean known = false;
        for (Vote vote : votes) {
            int hit = vote.name.equals(seen) ? 1 : 0;
            known |= hit > 0;
            next.add(new Vote(vote.name, vote.count + hit, vote.recent + rate * (hit - vote.recent)));
        }
        if (!known) {
            next.add(new Vote(seen, 1, rate));
        }
        return new ClassVotes(next);
    }

    @Override
    public double score(String seen) {
        for (Vote vote : votes) {
            if (vote.name.equals(seen)) {
                return vote.recent;
            }
        }
        return 0;
    }

    @Override
    public String value() {
        return Collections.max(votes, Comparator.comparingLong(Vote::count)).name;
    }

    @Override
    byte[] encode() {
        return Chunks.joined(votes.stream()
                .flatMap(vote -> Stream.of(
                        vote.name.getBytes(StandardCharsets.UTF_8), Attribute.bytes((double) vote.count, vote.recent)))
                .toList());
    }

    static ClassVotes decode(byte[] bytes) {
        List<byte[]> chunks = Chunks.split(bytes);
        List<Vote> votes = new ArrayList<>();
        for (int at = 0; at + 1 < chunks.size(); at += 2) {
            double[] numbers = Attribute.numbers(chunks.get(at + 1));
            votes.add(new Vote(new String(chunks.get(at), StandardCharsets.UTF_8), (long) numbers[0], numbers[1]));
        }
        return new ClassVotes(votes);
    }
}
