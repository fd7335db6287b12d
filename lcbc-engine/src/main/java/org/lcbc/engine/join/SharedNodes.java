package org.lcbc.engine.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Join;
import org.lcbc.engine.ranks.Boxes;

/** Finds the nodes that joined blocks share. Each block has its own copy of such a node. */
public final class SharedNodes {
    /**
     * One block's copy.
     *
     * @param part the number of its unknown on that block
     * @param faces those that it lies on, the joined ones first
     */
    public record Copy(int part, int[] node, List<Face> faces) {}

    private record Key(int part, long number) {}

    private final Map<Key, Key> parents = new LinkedHashMap<>();

    private SharedNodes() {}

    /** The copies of each shared node. Corners come first, then edges, then faces. */
    public static List<List<Copy>> of(List<MappedProblem> parts) {
        SharedNodes shared = new SharedNodes();
        for (int k = 0; k < parts.size(); k++) {
            for (Face face : parts.get(k).continuousFaces()) {
                shared.unite(parts, k, face);
            }
        }
        Map<Key, List<Copy>> groups = new LinkedHashMap<>();
        for (Key key : List.copyOf(shared.parents.keySet())) {
            groups.computeIfAbsent(shared.root(key), any -> new ArrayList<>()).add(copy(parts.get(key.part), key));
        }
        return groups.values().stream()
                .sorted(Comparator.comparingInt(copies -> -copies.get(0).faces.size()))
                .toList();
    }

    /** The number of the same unknown on the block beyond a face. */
    static int beyond(List<MappedProblem> parts, int part, Face face) {
        MappedProblem near = parts.get(part);
        return part
                + (near.join(face).orElseThrow().far().block() - near.part().blockNumber())
                        * (parts.size() / near.model().blocks().size());
    }

    private void unite(List<MappedProblem> parts, int part, Face face) {
        Join join = parts.get(part).join(face).orElseThrow();
        int other = beyond(parts, part, face);
        Grid grid = parts.get(part).grid();
        Box near = parts.get(part).geometry().partition().all();
        Box beyond = parts.get(other).geometry().partition().all();
        Grid far = parts.get(other).grid();

        for (int[] node : parts.get(part).geometry().all(face).points()) {
            if (IntStream.range(0, node.length)
                    .noneMatch(axis -> grid.isPeriodic(axis) && node[axis] == grid.cells(axis))) {
                parents.put(
                        root(new Key(part, Boxes.number(near, node))),
                        root(new Key(other, Boxes.number(beyond, join.across(node, far)))));
            }
        }
    }

    private Key root(Key key) {
        Key parent = parents.computeIfAbsent(key, any -> key);
        return parent.equals(key) ? key : root(parent);
    }

    private static Copy copy(MappedProblem problem, Key key) {
        Grid grid = problem.grid();
        int[] node = Boxes.point(problem.geometry().partition().all(), key.number);
        return new Copy(
                key.part,
                node,
                problem.closedFaces().stream()
                        .filter(face -> node[face.axis()] == (face.isHigh() ? grid.cells(face.axis()) : 0))
                        .sorted(Comparator.comparing(
                                face -> !problem.continuousFaces().contains(face)))
                        .toList());
    }
}
