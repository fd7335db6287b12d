package org.lcbc.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;

/**
 * One mapped grid of a domain, with the equations on it.
 *
 * @param name empty if it is the only one
 * @param key that of its table in a problem file, such as "domain" or "blocks.brick"
 * @param ownFaces those whose conditions stand in that table. Faces of one name whose conditions stand in one place are one wall.
 * @param unknowns with a condition for each face that is neither periodic nor joined
 */
public record Block(
        String name,
        String key,
        Mapping mapping,
        List<Integer> cells,
        Set<Face> ownFaces,
        Optional<SymmetryAxis> axis,
        List<Model.Unknown> unknowns) {
    /** A whole domain. */
    public static Block only(Mapping mapping, List<Integer> cells, List<Model.Unknown> unknowns) {
        return new Block("", "domain", mapping, cells, Set.of(), Optional.empty(), unknowns);
    }

    public Block with(List<Model.Unknown> others) {
        return new Block(name, key, mapping, cells, ownFaces, axis, others);
    }

    /** With a function of each count of cells in its place. */
    public Block withCells(IntUnaryOperator change) {
        return new Block(
                name, key, mapping, cells.stream().map(change::applyAsInt).toList(), ownFaces, axis, unknowns);
    }

    /** What goes before a face's name in that of its wall. */
    public String wallPrefix(Face face) {
        return ownFaces.contains(face) ? key.substring(key.indexOf('.') + 1) + "." : "";
    }

    public boolean isAxis(Face face) {
        return axis.filter(found -> found.face().equals(face)).isPresent();
    }

    /** The physical position of a unit point. */
    public double[] position(double... unit) {
        return mapping.coordinates().stream().mapToDouble(x -> x.value(unit, 0)).toArray();
    }
}
