package dev.prevet.audit.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CyclesTest {
    private static final int NODES = 9;

    private static Set<Integer> reachedFrom(int start, List<List<Integer>> edges) {
        Set<Integer> reached = new HashSet<>(Set.of(start));
        for (int round = 0; round < NODES; round++) {
            List.copyOf(reached).forEach(node -> reached.addAll(edges.get(node)));
        }
        return reached;
    }

    @Property(tries = 300, seed = "1")
    void groupsAreTheNodesThatReachEachOtherAndComeAfterThoseTheyReach(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Integer>> edges = Stream.generate(
                        () -> random.ints(random.nextInt(4), 0, NODES).boxed().toList())
                .limit(NODES)
                .toList();
        List<Integer> given = new ArrayList<>();

        Cycles.from(0, edges::get, group -> {
            given.addAll(group);
            Set<Integer> reached = reachedFrom(group.get(0), edges);
            assertThat(given).containsAll(reached);
            assertThat(group)
                    .containsExactlyInAnyOrderElementsOf(reached.stream()
                            .filter(node -> reachedFrom(node, edges).contains(group.get(0)))
                            .toList());
        });

        assertThat(given).containsExactlyInAnyOrderElementsOf(reachedFrom(0, edges));
    }

    @Test
    void longChainNeedsNoStack() {
        List<Integer> order = new ArrayList<>();

        Cycles.from(0, node -> node < 200_000 ? List.of(node + 1) : List.<Integer>of(), order::addAll);

        assertThat(order).hasSize(200_001).startsWith(200_000).endsWith(0);
    }
}
