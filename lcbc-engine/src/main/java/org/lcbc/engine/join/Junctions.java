package org.lcbc.engine.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.join.NodeCopies.Copy;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Join;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.wall.BoundaryData;
import org.lcbc.engine.wall.NodalBoundaries;
import org.lcbc.engine.wall.NodalBoundary;
import org.lcbc.engine.wall.NormalLines;

/**
 * Joins blocks where u is continuous. Each block extrapolates its ghosts there, and forms its rates. Both sides then take the
 * correction of the extrapolation closure that makes their fluxes cancel, and the one that gives all copies of a node one rate: their mean,
 * weighted by capacity. Coupling the compatibility conditions instead lets even heat grow at order 6.
 */
public final class Junctions {
    /** Receives the addresses in the states of a copy and of the one that stands for it. That is -1 if a wall holds the node. */
    public interface Idle {
        void accept(long copy, long owner);
    }

    /** What a change of a node's rate does to the nodes near it. */
    record Lift(int[] offsets, double[] weights) {}

    /** Of a copy on this rank: its number on a joined face, and whether a linear Dirichlet wall has fixed it. */
    record Own(Face face, int node, Lift lift, boolean fixed) {}

    /** A joined face, the number of the one beyond it, and the reader of that one's values at this one's nodes. */
    record Seam(int part, Face face, int other, UnaryOperator<double[]> beyond, double[] responses) {}

    final List<NodalBoundaries> walls;
    final List<Seam> seams;
    final NodeCopies copies;

    /** By slot. */
    private final @Nullable Own[] details;

    private final double[] capacities;

    /** By the number of each seam that needs it. */
    private final Map<Integer, FluxDamping> dampings;

    /** Given the nodal boundaries of each unknown on each block. */
    public Junctions(List<NodalBoundaries> walls) {
        this.walls = walls;
        walls.forEach(each -> each.link(walls));
        List<MappedProblem> parts = walls.stream().map(each -> each.problem).toList();
        List<Join.End> ends = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(k -> parts.get(k).continuousFaces().stream().map(face -> new Join.End(k, face)))
                .toList();
        seams = ends.stream()
                .map(end -> seam(parts, ends, end.block(), end.face()))
                .toList();
        copies = new NodeCopies(parts);
        Map<Integer, double[]> cells = new HashMap<>();
        capacities = copies.read(
                copy -> cells.computeIfAbsent(copy.part(), k -> parts.get(k).capacities())[copy.index()]);
        details = new Own[capacities.length];
        Map<List<Object>, Lift> lifts = new HashMap<>();
        List<Box> unknowns = parts.stream().map(MappedProblem::unknowns).toList();
        for (Copy copy : copies.own()) {
            SharedNodes.Copy shared = copy.shared();
            Face face = shared.faces().get(0);
            details[copy.slot()] = new Own(
                    face,
                    lines(copy.part(), face).nodes.number(shared.node()),
                    lifts.computeIfAbsent(List.of(copy.part(), shared.faces()), any -> lift(shared)),
                    !Boxes.isIn(unknowns.get(copy.part()), shared.node()));
        }
        dampings = dampings(parts);
    }

    private Junctions(List<NodalBoundaries> walls, Junctions same) {
        this.walls = walls;
        walls.forEach(each -> each.link(walls));
        seams = same.seams;
        copies = same.copies;
        details = same.details;
        capacities = same.capacities;
        dampings = same.dampings;
    }

    /** The same nodes between linearised walls. */
    public Junctions between(List<NodalBoundaries> linearised) {
        return new Junctions(linearised, this);
    }

    NormalLines lines(int part, Face face) {
        return walls.get(part).wall(face).lines;
    }

    private Seam seam(List<MappedProblem> parts, List<Join.End> ends, int part, Face face) {
        Join join = parts.get(part).join(face).orElseThrow();
        int other = SharedNodes.beyond(parts, part, face);
        NormalLines near = lines(part, face);
        Geometry far = parts.get(other).geometry();
        Map<Integer, Box> ofRank = new HashMap<>();
        long[] addresses = near.nodes.points().stream()
                .map(node -> join.across(node, far.grid()))
                .mapToLong(node -> {
                    int rank = far.partition().rankOf(node);
                    return Ranks.address(
                            rank,
                            ofRank.computeIfAbsent(
                                            rank,
                                            any -> far.all(join.far().face())
                                                    .intersection(
                                                            far.partition().piece(rank)))
                                    .number(node));
                })
                .toArray();
        return new Seam(
                part,
                face,
                ends.indexOf(new Join.End(other, join.far().face())),
                far.partition().reader(addresses),
                IntStream.range(0, parts.get(part).grid().halo())
                        .mapToDouble(depth -> near.response(2, depth))
                        .toArray());
    }

    private Map<Integer, FluxDamping> dampings(List<MappedProblem> parts) {
        List<Boolean> needed = seams.stream()
                .map(seam -> FluxDamping.isNeeded(parts.get(seam.part), seam.face))
                .toList();
        Map<Integer, FluxDamping> found = new TreeMap<>();
        for (int k = 0; k < seams.size(); k++) {
            Seam seam = seams.get(k);
            if (needed.get(k) || needed.get(seam.other)) {
                found.put(k, new FluxDamping(parts.get(seam.part), lines(seam.part, seam.face)));
            }
        }
        List<Runnable> additions = new ArrayList<>();
        found.forEach((k, near) -> {
            FluxDamping far = Objects.requireNonNull(found.get(seams.get(k).other));
            double[] responses = seams.get(k).beyond.apply(far.responses);
            double[] momenta = seams.get(k).beyond.apply(far.momenta);
            additions.add(() -> near.addOtherSide(responses, momenta));
        });
        additions.forEach(Runnable::run);
        return found;
    }

    /** The product of the closure's responses across each joined face that a copy lies on. */
    private Lift lift(SharedNodes.Copy copy) {
        Lift lift = new Lift(new int[1], new double[] {1});
        for (Seam seam : seams) {
            if (seam.part == copy.part() && copy.faces().contains(seam.face)) {
                Lift before = lift;
                int count = before.offsets.length;
                int inward = lines(seam.part, seam.face).inward;
                lift = new Lift(
                        IntStream.range(0, count * seam.responses.length)
                                .map(k -> before.offsets[k % count] + k / count * inward)
                                .toArray(),
                        IntStream.range(0, count * seam.responses.length)
                                .mapToDouble(
                                        k -> before.weights[k % count] * seam.responses[k / count] / seam.responses[0])
                                .toArray());
            }
        }
        return lift;
    }

    public boolean isEmpty() {
        return seams.isEmpty();
    }

    Own own(Copy copy) {
        return Objects.requireNonNull(details[copy.slot()]);
    }

    boolean holds(Copy copy) {
        return own(copy).fixed || walls.get(copy.part()).isDirichlet(copy.index());
    }

    /** By slot, 1 for each copy that a wall holds. */
    double[] dirichlet() {
        return copies.read(copy -> holds(copy) ? 1 : 0);
    }

    static boolean isDirichlet(Copy[] node, double[] dirichlet) {
        for (Copy copy : node) {
            if (dirichlet[copy.slot()] > 0) {
                return true;
            }
        }
        return false;
    }

    /** The place in a state of a copy on this rank. */
    int place(Copy copy) {
        return walls.get(copy.part()).segment.offset() + copy.index();
    }

    private double[] read(double[] state) {
        return copies.read(copy -> state[place(copy)]);
    }

    private void write(Copy[] node, double value, double[] state) {
        for (Copy copy : node) {
            if (copy.index() >= 0) {
                state[place(copy)] = value;
            }
        }
    }

    /** Gives all copies of each node one value: the mean of those that walls hold, or else of all. */
    public void equalise(double[] state) {
        if (isEmpty()) {
            return;
        }
        double[] dirichlet = dirichlet();
        double[] values = read(state);
        copies.forEachNode(node -> {
            boolean byWall = isDirichlet(node, dirichlet);
            double first = Double.NaN;
            double change = 0;
            double total = 0;
            for (Copy copy : node) {
                if (!byWall || dirichlet[copy.slot()] > 0) {
                    double weight = byWall ? 1 : capacities[copy.slot()];
                    first = total == 0 ? values[copy.slot()] : first;
                    change += weight * (values[copy.slot()] - first);
                    total += weight;
                }
            }
            write(node, first + change / total, state);
        });
    }

    /** Of each node that this rank has a copy of, visits every copy but the first, or all if a wall holds the node. */
    public void visitIdle(Idle idle) {
        double[] dirichlet = dirichlet();
        copies.forEachNode(node -> {
            boolean byWall = isDirichlet(node, dirichlet);
            Arrays.stream(node)
                    .skip(byWall ? 0 : 1)
                    .forEach(copy -> idle.accept(address(copy), byWall ? -1 : address(node[0])));
        });
    }

    private long address(Copy copy) {
        NodalBoundaries part = walls.get(copy.part());
        return part.layout.address(part.segment, copy.address());
    }

    /** A function of a seam's wall at its nodes. */
    private double[] values(
            Seam seam, Function<WallEquations.OnWall, NodalFunction> function, State state, Moment moment) {
        NodalBoundary wall = walls.get(seam.part).wall(seam.face);
        return wall.values(function.apply(wall.equations), walls.get(seam.part).state(state, moment));
    }

    /** Completes the rates, times a scale, that each block has formed from a filled state. */
    public void couple(State state, Moment moment, double scale, double[] rates) {
        List<double[]> fluxes = seams.stream()
                .map(seam -> values(seam, WallEquations.OnWall::flux, state, moment))
                .toList();
        List<double[]> masses = masses(state, moment);
        for (int k = 0; k < seams.size(); k++) {
            Seam seam = seams.get(k);
            NormalLines lines = lines(seam.part, seam.face);

            double[] farFluxes = seam.beyond.apply(fluxes.get(seam.other));
            double[] farMasses = seam.beyond.apply(masses.get(seam.other));
            for (int i = 0; i < lines.boundaryIndices.length; i++) {
                double excess = scale * (fluxes.get(k)[i] + farFluxes[i]) / (masses.get(k)[i] + farMasses[i]);
                for (int depth = 0; depth < seam.responses.length; depth++) {
                    rates[lines.offset + lines.boundaryIndices[i] + depth * lines.inward] +=
                            seam.responses[depth] * excess;
                }
            }
        }
        double[] dirichlet = dirichlet();
        double[] weights = weights(masses);
        // Sharing a corner changes the rates along its edges, and sharing an edge those on its faces.
        for (List<Copy[]> round : copies.rounds) {
            double[] found = read(rates);
            round.forEach(
                    node -> write(node, isDirichlet(node, dirichlet) ? 0 : share(node, weights, found, rates), rates));
        }
    }

    /** By seam, the capacity of a whole cell at each node. */
    List<double[]> masses(State state, Moment moment) {
        return seams.stream()
                .map(seam -> values(seam, wall -> wall.joint().orElseThrow().mass(), state, moment))
                .toList();
    }

    /** The same by slot. */
    double[] weights(List<double[]> masses) {
        double[][][] byFace = new double[walls.size()][6][];
        IntStream.range(0, seams.size())
                .forEach(k -> byFace[seams.get(k).part][seams.get(k).face.index()] = masses.get(k));
        return copies.read(copy -> byFace[copy.part()][own(copy).face.index()][own(copy).node]);
    }

    /** Returns the common rate of a node, and lifts each copy's change to the nodes near it. */
    private double share(Copy[] node, double[] masses, double[] found, double[] rates) {
        double common = 0;
        double total = 0;
        for (Copy copy : node) {
            common += masses[copy.slot()] * found[copy.slot()];
            total += masses[copy.slot()];
        }
        common /= total;
        for (Copy copy : node) {
            if (copy.index() >= 0) {
                Lift lift = own(copy).lift;
                for (int k = 1; k < lift.offsets.length; k++) {
                    rates[place(copy) + lift.offsets[k]] += lift.weights[k] * (common - found[copy.slot()]);
                }
            }
        }
        return common;
    }

    /** Adds the {@link FluxDamping} of a wave to its coupled rates, for a strength of the dissipation. */
    public void damp(double strength, State state, Moment moment, double[] rates) {
        if (dampings.isEmpty()) {
            return;
        }
        double[][] fluxRates = new double[seams.size()][];
        dampings.keySet()
                .forEach(k -> fluxRates[k] =
                        values(seams.get(k), wall -> wall.joint().orElseThrow().fluxRate(), state, moment));
        dampings.forEach((k, damping) -> {
            Seam seam = seams.get(k);
            double[] excess = seam.beyond.apply(fluxRates[seam.other]);
            BoundaryData.addMultiple(excess, 1, fluxRates[k]);
            damping.apply(strength, excess, rates);
        });
        copies.own().forEach(copy -> rates[place(copy)] *= holds(copy) ? 0 : 1);
        equalise(rates);
    }
}
