package org.lcbc.app;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.run.Frame;

/** A field on a face or on a cut wall, as a {@link Solution} gives it. */
record WallFieldAccess(String name, String wall, double[] values, Supplier<List<double[]>> positions) {

    /** That of some name on a wall of one block. */
    static WallFieldAccess of(Frame frame, Geometry block, String name, String wall) {
        List<WallFieldAccess> here = Stream.concat(
                        frame.wallFields().stream()
                                .filter(field -> field.geometry().equals(block))
                                .map(field -> new WallFieldAccess(
                                        field.name(),
                                        field.face().toString(),
                                        field.values(),
                                        () -> field.nodes().points().stream()
                                                .map(node -> Arrays.copyOf(block.position(node), block.dimension()))
                                                .toList())),
                        frame.cutFields().stream()
                                .filter(field -> field.geometry().stated().equals(block))
                                .map(field -> new WallFieldAccess(
                                        field.name(),
                                        field.side().name(),
                                        field.values(),
                                        () -> field.positions().stream()
                                                .map(x -> Arrays.copyOf(x, block.dimension()))
                                                .toList())))
                .toList();
        return here.stream()
                .filter(field -> field.name.equals(name) && field.wall.equals(wall))
                .findAny()
                .orElseThrow(() -> new InputException("There is no field '" + name + "' on the face '" + wall + "'. "
                        + (here.isEmpty()
                                ? "This block has none."
                                : "Use "
                                        + here.stream()
                                                .map(field -> field.name + " on " + field.wall)
                                                .collect(Collectors.joining(", or "))
                                        + ".")));
    }
}
