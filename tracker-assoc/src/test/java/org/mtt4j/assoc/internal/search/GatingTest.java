package org.mtt4j.assoc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;

class GatingTest {
    @Test
    void theGateKeepsTheLinksThatAnAssignmentOverAllPairsChooses() {
        Random random = new Random(3);
        int chosen = 0;
        int kept = 0;
        for (int scene = 0; scene < 20; scene++) {
            Partition partition = TextbookScene.random(random, 60, 7, 100);
            Geometry geometry = Geometry.of(TextbookScene.SENSOR.model());
            Sweep sweep = new Sweep(partition.scores(), geometry);
            ScanNodes newest = partition.horizon();
            partition.layers().subList(0, newest.index).forEach(sweep::append);

            List<Link> gated = new Gating(partition.scores(), geometry, newest, newest, Gating.Scope.CHANGED)
                    .candidates(() -> sweep.open, List.of());
            List<Link> all = sweep.open.stream()
                    .flatMap(last -> newest.nodes.stream().map(head -> new Link(last, head)))
                    .toList();
            new ScanReassignment(partition.scores(), newest, newest).improve(all, List.of());
            for (Node head : newest.nodes) {
                if (head.before != null && head.before.forward().extend(head).score > 0) {
                    chosen++;
                    kept += gated.stream()
                                    .anyMatch(link -> link.last().equals(head.before)
                                            && link.head().equals(head))
                            ? 1
                            : 0;
                }
            }
            assertThat(gated).hasSizeLessThan(all.size() / 10);
        }
        assertThat(chosen).isGreaterThan(500);
        assertThat(kept).isGreaterThanOrEqualTo(chosen * 99 / 100);
    }
}
