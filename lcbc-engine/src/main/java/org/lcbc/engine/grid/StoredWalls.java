package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.engine.cut.WallSamples;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Side;

/** The fields on the walls of a {@link StoredState}. */
public record StoredWalls(List<WallValues> onFaces, List<Scattered> onCuts) {

    static final StoredWalls NONE = new StoredWalls(List.of(), List.of());

    /**
     * A field on a side that the fit closed.
     *
     * @param key its {@link WallValues#key}
     * @param block the name of its material
     * @param geometry the grid that it was solved on, in one piece
     */
    public record Scattered(String key, String block, Geometry geometry, List<WallSamples.Sample> samples) {}

    /** A field as a function of position, for a side of the named block. */
    public Optional<Field> field(String name, Side side, String block, StoredField.Use use) {
        String key = WallValues.key(name, side);
        return onFace(key).or(() -> onCut(key, block, use, name + " on " + side.words()));
    }

    /** It is the one unknown of the blocks that have that face, and constant along the grid lines across it. */
    private Optional<Field> onFace(String key) {
        List<WallValues> faces = onFaces.stream()
                .filter(wall ->
                        WallValues.key(wall.name(), Side.of(wall.face())).equals(key))
                .toList();
        if (faces.isEmpty()) {
            return Optional.empty();
        }
        List<Geometry> whole =
                faces.stream().map(wall -> wall.geometry().whole()).toList();
        List<double[]> arrays = IntStream.range(0, faces.size())
                .mapToObj(k -> faces.get(k).extruded(whole.get(k).grid()))
                .toList();
        return Optional.of(new StoredState(
                        0,
                        List.of(key),
                        List.of(),
                        whole,
                        arrays,
                        List.of(),
                        Map.of(),
                        NONE,
                        List.of(),
                        true,
                        () -> StoredError.NONE)
                .field(0, 0, "", StoredField.Use.PLAIN));
    }

    /** A material takes its own values if it had any. */
    private Optional<Field> onCut(String key, String block, StoredField.Use use, String words) {
        List<Scattered> all =
                onCuts.stream().filter(wall -> wall.key.equals(key)).toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        boolean own = all.stream().anyMatch(wall -> wall.block.equals(block));
        Geometry geometry = all.get(0).geometry;
        WallSamples samples = new WallSamples(
                all.stream()
                        .filter(wall -> !own || wall.block.equals(block))
                        .flatMap(wall -> wall.samples.stream())
                        .toList(),
                geometry.dimension(),
                longestCell(geometry),
                2 * geometry.grid().halo(),
                use.requireFit());
        return Optional.of(Field.of(x -> samples.at(x)
                .orElseThrow(() -> new InputException("The earlier results have the field " + words
                        + ", but that wall did not come near " + Figures.point(Arrays.copyOf(x, geometry.dimension()))
                        + ". Keep the shapes as they were, or start the field afresh with initial.reset."))));
    }

    private static double longestCell(Geometry geometry) {
        double longest = 0;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            int[] node = new int[geometry.dimension()];
            while (node[axis] < geometry.grid().cells(axis)) {
                double from = geometry.position(node)[axis];
                node[axis]++;
                longest = Math.max(longest, Math.abs(geometry.position(node)[axis] - from));
            }
        }
        return longest;
    }
}
