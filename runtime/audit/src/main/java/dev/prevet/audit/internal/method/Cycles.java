package dev.prevet.audit.internal.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Finds the strongly connected components of a graph, by Gabow's method. It uses no recursion, since call chains can be long. */
final class Cycles {
    private record Visit<N>(int position, Iterator<N> successors) {}

    private static final int FINISHED = -1;

    private Cycles() {}

    /** Gives each group of nodes that reach each other, after all the groups that it reaches. */
    static <N> void from(N start, Function<N, List<N>> successors, Consumer<List<N>> groups) {
        List<N> open = new ArrayList<>();
        Map<N, Integer> positions = new HashMap<>();
        Deque<Integer> groupStarts = new ArrayDeque<>();
        Deque<Visit<N>> path = new ArrayDeque<>();
        Consumer<N> enter = node -> {
            positions.put(node, open.size());
            groupStarts.push(open.size());
            path.push(new Visit<>(open.size(), successors.apply(node).iterator()));
            open.add(node);
        };
        enter.accept(start);
        while (!path.isEmpty()) {
            Visit<N> visit = path.element();
            if (visit.successors.hasNext()) {
                N next = visit.successors.next();
                Integer position = positions.get(next);
                if (position == null) {
                    enter.accept(next);
                }
                while (position != null && position != FINISHED && position < groupStarts.element()) {
                    groupStarts.pop();
                }
            } else if (path.pop().position == groupStarts.element()) {
                List<N> group = open.subList(groupStarts.pop(), open.size());
                group.forEach(node -> positions.put(node, FINISHED));
                groups.accept(List.copyOf(group));
                group.clear();
            }
        }
    }
}
