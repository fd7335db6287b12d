package org.lcbc.engine.ghost;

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
import org.lcbc.engine.ghost.NodeCopies.Copy;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalFunction;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.mapped.WallEquations;
import org.lcbc.engine.model.Join;
import org.lcbc.engine.ranks.Boxes;

/**
 * Joins blocks where u is continuous. Each block extrapolates its ghosts there, and forms its rates. Both sides then take the
 * correction of the short closure that makes their fluxes cancel, and the one that gives all copies of a node one rate: their mean,
 * weighted by capacity. Coupling the compatibility conditions instead lets even heat grow at order 6.
 */
public final class Junctions {
    /** Receives a copy that another stands for, by its address; that one's part is -1 if a wall holds the node. */
    public interface Idle {
        void accept(int part, long address, int ownerPart, long ownerAddress);
    }

    /** What a change of a node's rate does to the nodes near it. */
    private record Lift(int[] offsets, double[] weights) {}

    /** Of a copy on this rank: its number on a joined face, and whether a Dirichlet wall with full rows has fixed it. */
    private record Own(Face face, int node, Lift lift, boolean fixed) {}

    /** A joined face, the number of the one beyond it, and the reader of that one's values at this one's nodes. */
    private record Seam(int part, Face face, int other, UnaryOperator<double[]> beyond, double[] responses) {}

    private final List<ShortWalls> walls;
    private final List<Seam> seams;
    private final NodeCopies copies;

    /** By slot. */
    private final @Nullable Own[] details;

    private final double[] capacities;

    /** By the number of each seam that needs it. */
    private final Map<Integer, FluxDamping> dampings;

    /** Given the short walls of each unknown on each block. */
    public Junctions(List<ShortWalls> walls) {
        this.walls = walls;
        walls.forEach(each -> each.link(walls));
        List<MappedProblem> parts = walls.stream().map(each -> each.problem).toList();
        List<Join.End> ends = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(k -> parts.get(k).walls().values().stream()
                        .filter(Wall::isJoined)
                        .map(wall -> new Join.End(k, wall.face())))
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
                    trace(copy.part(), face).nodes.number(shared.node()),
                    lifts.computeIfAbsent(List.of(copy.part(), shared.faces()), any -> lift(shared)),
                    !Boxes.isIn(unknowns.get(copy.part()), shared.node()));
        }
        dampings = dampings(parts);
    }

    private Junctions(List<ShortWalls> walls, Junctions same) {
        this.walls = walls;
        walls.forEach(each -> each.link(walls));
        seams = same.seams;
        copies = same.copies;
        details = same.details;
        capacities = same.capacities;
        dampings = same.dampings;
    }

    /** The same nodes between linearised walls. */
    public Junctions between(List<ShortWalls> linearised) {
        return new Junctions(linearised, this);
    }

    private Trace trace(int part, Face face) {
        return walls.get(part).wall(face).trace;
    }

    private Seam seam(List<MappedProblem> parts, List<Join.End> ends, int part, Face face) {
        Join join = parts.get(part).model().join(face).orElseThrow();
        int other = SharedNodes.beyond(parts, part, face);
        Trace near = trace(part, face);
        Geometry far = parts.get(other).geometry();
        Map<Integer, Box> held = new HashMap<>();
        long[] addresses = near.nodes.points().stream()
                .map(node -> join.across(node, far.grid()))
                .mapToLong(node -> {
                    int rank = far.partition().rankOf(node);
                    return Ranks.address(
                            rank,
                            held.computeIfAbsent(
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
                found.put(k, new FluxDamping(parts.get(seam.part), trace(seam.part, seam.face)));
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
                int inward = trace(seam.part, seam.face).inward;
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

    private Own own(Copy copy) {
        return Objects.requireNonNull(details[copy.slot()]);
    }

    private boolean holds(Copy copy) {
        return own(copy).fixed || walls.get(copy.part()).isHeld(copy.index());
    }

    /** By slot, 1 for each copy that a wall holds. */
    private double[] held() {
        return copies.read(copy -> holds(copy) ? 1 : 0);
    }

    private static boolean isHeld(Copy[] node, double[] held) {
        for (Copy copy : node) {
            if (held[copy.slot()] > 0) {
                return true;
            }
        }
        return false;
    }

    private double[] read(List<double[]> arrays) {
        return copies.read(copy -> arrays.get(copy.part())[copy.index()]);
    }

    private static void write(Copy[] node, double value, List<double[]> arrays) {
        for (Copy copy : node) {
            if (copy.index() >= 0) {
                arrays.get(copy.part())[copy.index()] = value;
            }
        }
    }

    /** Gives all copies of each node one value: the mean of those that walls hold, or else of all. */
    public void equalise(List<double[]> arrays) {
        if (isEmpty() || arrays.isEmpty()) {
            return;
        }
        double[] held = held();
        double[] values = read(arrays);
        copies.forEachNode(node -> {
            boolean byWall = isHeld(node, held);
            double first = Double.NaN;
            double change = 0;
            double total = 0;
            for (Copy copy : node) {
                if (!byWall || held[copy.slot()] > 0) {
                    double weight = byWall ? 1 : capacities[copy.slot()];
                    first = total == 0 ? values[copy.slot()] : first;
                    change += weight * (values[copy.slot()] - first);
                    total += weight;
                }
            }
            write(node, first + change / total, arrays);
        });
    }

    /** Of each node that this rank has a copy of, visits every copy but the first, or all if a wall holds the node. */
    public void visitIdle(Idle idle) {
        double[] held = held();
        copies.forEachNode(node -> {
            boolean byWall = isHeld(node, held);
            Arrays.stream(node)
                    .skip(byWall ? 0 : 1)
                    .forEach(copy ->
                            idle.accept(copy.part(), copy.address(), byWall ? -1 : node[0].part(), node[0].address()));
        });
    }

    /** A function of a seam's wall at its nodes. */
    private double[] values(
            Seam seam, Function<WallEquations.OnWall, NodalFunction> function, StateView state, Moment moment) {
        ShortWall wall = walls.get(seam.part).wall(seam.face);
        return wall.values(function.apply(wall.equations), walls.get(seam.part).state(state.about(seam.part), moment));
    }

    /** Completes the rates that each block has formed from a filled state. */
    public void couple(StateView state, Moment moment, List<double[]> rates) {
        List<double[]> fluxes = seams.stream()
                .map(seam -> values(seam, WallEquations.OnWall::flux, state, moment))
                .toList();
        List<double[]> masses = seams.stream()
                .map(seam -> values(seam, wall -> wall.joint().orElseThrow().mass(), state, moment))
                .toList();
        double[][][] byFace = new double[walls.size()][6][];
        for (int k = 0; k < seams.size(); k++) {
            Seam seam = seams.get(k);
            Trace trace = trace(seam.part, seam.face);
            double[] out = rates.get(seam.part);
            double[] farFluxes = seam.beyond.apply(fluxes.get(seam.other));
            double[] farMasses = seam.beyond.apply(masses.get(seam.other));
            for (int i = 0; i < trace.feet.length; i++) {
                double excess = (fluxes.get(k)[i] + farFluxes[i]) / (masses.get(k)[i] + farMasses[i]);
                for (int depth = 0; depth < seam.responses.length; depth++) {
                    out[trace.feet[i] + depth * trace.inward] += seam.responses[depth] * excess;
                }
            }
            byFace[seam.part][seam.face.index()] = masses.get(k);
        }
        double[] held = held();
        double[] weights =
                copies.read(copy -> byFace[copy.part()][own(copy).face.index()][own(copy).node]);
        // Sharing a corner changes the rates along its edges, and sharing an edge those on its faces.
        for (List<Copy[]> round : copies.rounds) {
            double[] found = read(rates);
            round.forEach(node -> write(node, isHeld(node, held) ? 0 : share(node, weights, found, rates), rates));
        }
    }

    /** Returns the common rate of a node, and lifts each copy's change to the nodes near it. */
    private double share(Copy[] node, double[] masses, double[] found, List<double[]> rates) {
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
                    rates.get(copy.part())[copy.index() + lift.offsets[k]] +=
                            lift.weights[k] * (common - found[copy.slot()]);
                }
            }
        }
        return common;
    }

    /** Adds the {@link FluxDamping} of a wave to its coupled rates, for a strength of the dissipation. */
    public void damp(double strength, StateView state, Moment moment, List<double[]> rates) {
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
            damping.apply(strength, excess, rates.get(seam.part));
        });
        copies.own().forEach(copy -> rates.get(copy.part())[copy.index()] *= holds(copy) ? 0 : 1);
        equalise(rates);
    }
}
