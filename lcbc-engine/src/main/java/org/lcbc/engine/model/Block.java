package org.lcbc.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;

/**
 * One mapped grid of a domain, with the equations on it.
 *
 * @param name empty if it is the only one
 * @param key that of its table in a problem file, such as "domain" or "blocks.brick"
 * @param ownFaces those whose conditions stand in that table. Faces of one name whose conditions stand in one place are one wall.
 * @param unknowns with a condition for each face that is neither periodic nor joined
 * @param auxiliaries the variables of the problem; after validation also those of the conditions, and the terms of the integrals
 */
public record Block(
        String name,
        String key,
        Mapping mapping,
        List<Integer> cells,
        Set<Face> ownFaces,
        Optional<SymmetryAxis> axis,
        List<Model.Unknown> unknowns,
        List<Integrand> integrands,
        List<Auxiliary> auxiliaries) {
    /** A whole domain. */
    public static Block only(Mapping mapping, List<Integer> cells, List<Model.Unknown> unknowns) {
        return new Block("", "domain", mapping, cells, Set.of(), Optional.empty(), unknowns, List.of(), List.of());
    }

    public Block with(List<Model.Unknown> others) {
        return new Block(name, key, mapping, cells, ownFaces, axis, others, integrands, auxiliaries);
    }

    public Block integrating(List<Integrand> others) {
        return new Block(name, key, mapping, cells, ownFaces, axis, unknowns, others, auxiliaries);
    }

    public Block declaring(List<Auxiliary> others) {
        return new Block(name, key, mapping, cells, ownFaces, axis, unknowns, integrands, others);
    }

    /** With a function of each count of cells in its place. */
    public Block withCells(IntUnaryOperator change) {
        return new Block(
                name,
                key,
                mapping,
                cells.stream().map(change::applyAsInt).toList(),
                ownFaces,
                axis,
                unknowns,
                integrands,
                auxiliaries);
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

    /** About its width: twice the distance from a corner to the middle. */
    public double size() {
        double[] from = position(0, 0, 0);
        double[] to = position(0.5, 0.5, 0.5);
        return 2
                * Math.sqrt(IntStream.range(0, from.length)
                        .mapToDouble(k -> Math.pow(to[k] - from[k], 2))
                        .sum());
    }

    /** The same block under another mapping and with other cells. */
    public Block with(Mapping other, List<Integer> otherCells) {
        return new Block(name, key, other, otherCells, ownFaces, axis, unknowns, integrands, auxiliaries);
    }

    /** Its volume, and then each face. */
    public Stream<Optional<Face>> sites() {
        return Stream.concat(
                Stream.of(Optional.<Face>empty()),
                Face.all(mapping.dimension()).stream().map(Optional::of));
    }

    /** * The names of the places that cover its volume or one of its faces, given the name of any block beyond that. A face's name alone covers no
     * interface and no seam, and that of a block which was cut covers no face between its pieces.
     */
    public List<String> places(Optional<Face> face, Optional<String> beyond) {
        List<String> places = new ArrayList<>();
        if (face.isEmpty()) {
            places.add("domain");
        } else if (beyond.isEmpty() && !mapping.isPeriodic(face.get().axis())) {
            places.addAll(List.of(face.get().toString(), "boundary"));
        }
        for (String owner = name; !owner.isEmpty(); owner = owner.substring(0, Math.max(0, owner.lastIndexOf('.')))) {
            if (owner.equals(name) || !beyond.orElse("").startsWith(owner + ".")) {
                places.add(owner + face.map(side -> "." + side).orElse(""));
            }
        }
        return places;
    }
}
