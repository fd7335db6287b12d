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

    /** By slot, the place of each copy in a state, or -1; and those of this rank's copies alone. */
    private final int[] places;

    private final int[] ownPlaces;

    /** By round and node, the slots of its copies. */
    private final int[][][] rounds;

    /** What {@link #dirichlet} and {@link #weights} have found, if that cannot change. */
    private double @Nullable [] held;

    private double @Nullable [] fixedWeights;

    /** By the number of each seam that needs it. */
    private final Map<Integer, FluxDamping> dampings;

    /** Given the nodal boundaries of each unknown on each block. */
    public Junctions(List<NodalBoundaries> walls) {
        this.walls = walls;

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
        places = new int[capacities.length];
        Arrays.fill(places, -1);
        copies.own().forEach(copy -> places[copy.slot()] = place(copy));
        ownPlaces = copies.own().stream().mapToInt(this::place).toArray();
        rounds = copies.rounds.stream()
                .map(round -> round.stream()
                        .map(node -> Arrays.stream(node).mapToInt(Copy::slot).toArray())
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
    }

    private Junctions(List<NodalBoundaries> walls, Junctions same) {
        this.walls = walls;

        seams = same.seams;
        copies = same.copies;
        details = same.details;
        capacities = same.capacities;
        dampings = same.dampings;
        places = same.places;
        ownPlaces = same.ownPlaces;
        rounds = same.rounds;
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
        if (held != null) {
            return held;
        }
        double[] found = copies.read(copy -> holds(copy) ? 1 : 0);
        held = walls.stream().anyMatch(NodalBoundaries::partsMove) ? null : found;
        return found;
    }

    static boolean isDirichlet(Copy[] node, double[] dirichlet) {
        return isDirichlet(Arrays.stream(node).mapToInt(Copy::slot).toArray(), dirichlet);
    }

    private static boolean isDirichlet(int[] slots, double[] dirichlet) {
        for (int slot : slots) {
            if (dirichlet[slot] > 0) {
                return true;
            }
        }
        return false;
    }

    /** The place in a state of a copy on this rank. */
    int place(Copy copy) {
        return walls.get(copy.part()).segment.offset() + copy.index();
    }

    private void write(int[] slots, double value, double[] state) {
        for (int slot : slots) {
            if (places[slot] >= 0) {
                state[places[slot]] = value;
            }
        }
    }

    /** Gives all copies of each node one value: the mean of those that walls hold, or else of all. */
    public void equalise(double[] state) {
        if (isEmpty()) {
            return;
        }
        double[] dirichlet = dirichlet();
        double[] values = copies.read(state, ownPlaces);
        for (int[][] round : rounds) {
            for (int[] slots : round) {
                boolean byWall = isDirichlet(slots, dirichlet);
                double first = Double.NaN;
                double change = 0;
                double total = 0;
                for (int slot : slots) {
                    if (!byWall || dirichlet[slot] > 0) {
                        double weight = byWall ? 1 : capacities[slot];
                        first = total == 0 ? values[slot] : first;
                        change += weight * (values[slot] - first);
                        total += weight;
                    }
                }
                write(slots, first + change / total, state);
            }
        }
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
        if (isEmpty()) {
            return;
        }
        double[][] fluxes = new double[seams.size()][];
        for (int k = 0; k < fluxes.length; k++) {
            fluxes[k] = values(seams.get(k), WallEquations.OnWall::flux, state, moment);
        }
        List<double[]> masses = masses(state, moment);
        for (int k = 0; k < seams.size(); k++) {
            Seam seam = seams.get(k);
            NormalLines lines = lines(seam.part, seam.face);

            double[] farFluxes = seam.beyond.apply(fluxes[seam.other]);
            double[] nearMasses = masses.get(k);
            double[] farMasses = seam.beyond.apply(masses.get(seam.other));
            for (int i = 0; i < lines.boundaryIndices.length; i++) {
                double excess = scale * (fluxes[k][i] + farFluxes[i]) / (nearMasses[i] + farMasses[i]);
                for (int depth = 0; depth < seam.responses.length; depth++) {
                    rates[lines.offset + lines.boundaryIndices[i] + depth * lines.inward] +=
                            seam.responses[depth] * excess;
                }
            }
        }
        double[] dirichlet = dirichlet();
        double[] weights = weights(masses);
        // Sharing a corner changes the rates along its edges, and sharing an edge those on its faces.
        for (int[][] round : rounds) {
            double[] found = copies.read(rates, ownPlaces);
            for (int[] slots : round) {
                write(slots, isDirichlet(slots, dirichlet) ? 0 : share(slots, weights, found, rates), rates);
            }
        }
    }

    /** By seam, the capacity of a whole cell at each node. */
    List<double[]> masses(State state, Moment moment) {
        List<double[]> masses = new ArrayList<>(seams.size());
        for (Seam seam : seams) {
            masses.add(values(seam, Junctions::mass, state, moment));
        }
        return masses;
    }

    private static NodalFunction mass(WallEquations.OnWall wall) {
        return wall.joint().orElseThrow().mass();
    }

    /** The same by slot. */
    double[] weights(List<double[]> masses) {
        if (fixedWeights != null) {
            return fixedWeights;
        }
        double[][][] byFace = new double[walls.size()][6][];
        IntStream.range(0, seams.size())
                .forEach(k -> byFace[seams.get(k).part][seams.get(k).face.index()] = masses.get(k));
        double[] found = copies.read(copy -> byFace[copy.part()][own(copy).face.index()][own(copy).node]);
        boolean fixed = seams.stream()
                .map(seam -> mass(walls.get(seam.part).wall(seam.face).equations))
                .allMatch(mass -> mass.symbols().isEmpty() && !mass.dependsOnTime());
        fixedWeights = fixed ? found : null;
        return found;
    }

    /** Returns the common rate of a node, and lifts each copy's change to the nodes near it. */
    private double share(int[] slots, double[] masses, double[] found, double[] rates) {
        double common = 0;
        double total = 0;
        for (int slot : slots) {
            common += masses[slot] * found[slot];
            total += masses[slot];
        }
        common /= total;
        for (int slot : slots) {
            Own own = details[slot];
            for (int k = 1; own != null && k < own.lift.offsets.length; k++) {
                rates[places[slot] + own.lift.offsets[k]] += own.lift.weights[k] * (common - found[slot]);
            }
        }
        return common;
    }

    /** Adds the {@link FluxDamping} of a wave to its coupled rates, for a strength of the dissipation. */
    public void damp(double strength, State state, Moment moment, double[] rates) {
        damp(strength, wall -> wall.joint().orElseThrow().fluxRate(), state, moment, rates);
    }

    /** The same for a change of a linear wave over a step, with its data. It is added to a state whose held nodes are set later. */
    public void dampChange(double strength, double[] change, Moment moment, double[] u) {
        damp(strength, WallEquations.OnWall::flux, State.of(change, null), moment, u);
    }

    private void damp(
            double strength,
            Function<WallEquations.OnWall, NodalFunction> fluxRate,
            State state,
            Moment moment,
            double[] rates) {
        if (dampings.isEmpty()) {
            return;
        }
        double[][] fluxRates = new double[seams.size()][];
        dampings.keySet().forEach(k -> fluxRates[k] = values(seams.get(k), fluxRate, state, moment));
        dampings.forEach((k, damping) -> {
            Seam seam = seams.get(k);
            double[] excess = seam.beyond.apply(fluxRates[seam.other]);
            BoundaryData.addMultiple(excess, 1, fluxRates[k]);
            damping.apply(strength, excess, rates);
        });
        double[] dirichlet = dirichlet();
        for (int slot = 0; slot < places.length; slot++) {
            if (places[slot] >= 0 && dirichlet[slot] > 0) {
                rates[places[slot]] = 0;
            }
        }
        equalise(rates);
    }
}
