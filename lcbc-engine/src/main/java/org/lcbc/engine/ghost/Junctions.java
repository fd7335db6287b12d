package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Join;

/**
 * Joins blocks where u is continuous. Each block extrapolates its ghosts there, and forms its rates. Both sides then take the
 * correction of the short closure that makes their fluxes cancel, and the one that gives all copies of a node one rate: their
 * mean, weighted by capacity. Coupling the compatibility conditions instead lets even heat grow at order 6.
 */
public final class Junctions {
    /** Receives a copy that another stands for; that one's part is -1 if a wall holds the node. */
    public interface Idle {
        void accept(int part, int index, int ownerPart, int ownerIndex);
    }

    /** What a change of a node's rate does to the nodes near it. */
    private record Lift(int[] offsets, double[] weights) {}

    /** The {@code node} is its number on a joined {@code face}. A Dirichlet wall with full rows has {@code fixed} it. */
    private record Copy(int part, int index, Face face, int node, double capacity, Lift lift, boolean fixed) {}

    /** A joined face, and for each of its nodes the number of that one on the face beyond. */
    private record Seam(
            int part,
            Face face,
            int otherPart,
            Face otherFace,
            int[] others,
            double[] responses,
            FluxDamping damping) {}

    private final List<ShortWalls> walls;
    private final List<Seam> seams;
    private final List<Copy[]> groups;

    /** The two sides of each interface that needs {@link FluxDamping}. */
    private final List<Seam[]> damped;

    /** Given the short walls of each unknown on each block. */
    public Junctions(List<ShortWalls> walls) {
        this(walls, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<MappedProblem> parts = walls.stream().map(each -> each.problem).toList();
        for (int k = 0; k < parts.size(); k++) {
            for (Wall wall : parts.get(k).walls().values()) {
                if (wall.isJoined()) {
                    seams.add(seam(parts, k, wall.face()));
                }
            }
        }
        for (Seam near : seams) {
            seams.stream()
                    .filter(far -> far.part == near.otherPart
                            && far.face.equals(near.otherFace)
                            && near.part < far.part
                            && (near.damping.isNeeded() || far.damping.isNeeded()))
                    .forEach(far -> damped.add(new Seam[] {near, far}));
        }
        Map<Integer, double[]> capacities = new HashMap<>();
        Map<List<Object>, Lift> lifts = new HashMap<>();
        List<Box> unknowns = parts.stream().map(MappedProblem::unknowns).toList();
        for (List<SharedNodes.Copy> copies : SharedNodes.of(parts)) {
            groups.add(copies.stream()
                    .map(copy -> {
                        MappedProblem problem = parts.get(copy.part());
                        int index = problem.grid().index(copy.node());
                        Face face = copy.faces().get(0);
                        return new Copy(
                                copy.part(),
                                index,
                                face,
                                trace(copy.part(), face).nodes.number(copy.node()),
                                capacities.computeIfAbsent(copy.part(), any -> problem.capacities())[index],
                                lifts.computeIfAbsent(List.of(copy.part(), copy.faces()), any -> lift(copy)),
                                unknowns.get(copy.part()).number(copy.node()) < 0);
                    })
                    .toArray(Copy[]::new));
        }
    }

    private Junctions(List<ShortWalls> walls, List<Seam> seams, List<Copy[]> groups, List<Seam[]> damped) {
        this.damped = damped;
        this.walls = walls;
        this.seams = seams;
        this.groups = groups;
        walls.forEach(each -> each.link(walls));
    }

    /** The same nodes between linearised walls. */
    public Junctions between(List<ShortWalls> linearised) {
        return new Junctions(linearised, seams, groups, damped);
    }

    private Trace trace(int part, Face face) {
        return walls.get(part).wall(face).trace;
    }

    private Seam seam(List<MappedProblem> parts, int part, Face face) {
        Join join = parts.get(part).model().join(face).orElseThrow();
        int other = SharedNodes.beyond(parts, part, face);
        Trace near = trace(part, face);
        Box far = trace(other, join.far().face()).nodes;
        return new Seam(
                part,
                face,
                other,
                join.far().face(),
                near.nodes.points().stream()
                        .mapToInt(node ->
                                far.number(join.across(node, parts.get(other).grid())))
                        .toArray(),
                IntStream.range(0, parts.get(part).grid().halo())
                        .mapToDouble(depth -> near.response(2, depth))
                        .toArray(),
                new FluxDamping(parts.get(part), near));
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

    private boolean holds(Copy copy) {
        return copy.fixed || walls.get(copy.part).isHeld(copy.index);
    }

    private boolean isHeld(Copy[] copies) {
        for (Copy copy : copies) {
            if (holds(copy)) {
                return true;
            }
        }
        return false;
    }

    /** Gives all copies of each node one value: the mean of those that walls hold, or else of all. */
    public void equalise(List<double[]> arrays) {
        for (int g = 0; !arrays.isEmpty() && g < groups.size(); g++) {
            Copy[] copies = groups.get(g);
            boolean held = isHeld(copies);
            double first = Double.NaN;
            double change = 0;
            double total = 0;
            for (Copy copy : copies) {
                if (!held || holds(copy)) {
                    double value = arrays.get(copy.part)[copy.index];
                    double weight = held ? 1 : copy.capacity;
                    first = total == 0 ? value : first;
                    change += weight * (value - first);
                    total += weight;
                }
            }
            for (Copy copy : copies) {
                arrays.get(copy.part)[copy.index] = first + change / total;
            }
        }
    }

    /** Visits every copy but the first, and all those of a node that a wall holds. */
    public void visitIdle(Idle idle) {
        for (Copy[] copies : groups) {
            boolean held = isHeld(copies);
            Arrays.stream(copies)
                    .skip(held ? 0 : 1)
                    .forEach(copy -> idle.accept(copy.part, copy.index, held ? -1 : copies[0].part, copies[0].index));
        }
    }

    /** Completes the rates that each block has formed from a filled state. */
    public void couple(StateView state, Moment moment, List<double[]> rates) {
        double[][][] fluxes = new double[walls.size()][6][];
        double[][][] masses = new double[walls.size()][6][];
        for (Seam seam : seams) {
            ShortWall wall = walls.get(seam.part).wall(seam.face);
            WallState values = walls.get(seam.part).state(state.about(seam.part), moment);
            fluxes[seam.part][seam.face.index()] = wall.values(wall.equations.flux(), values);
            masses[seam.part][seam.face.index()] =
                    wall.values(wall.equations.joint().orElseThrow().mass(), values);
        }
        for (Seam seam : seams) {
            Trace trace = trace(seam.part, seam.face);
            double[] out = rates.get(seam.part);
            for (int i = 0; i < trace.feet.length; i++) {
                double excess = (fluxes[seam.part][seam.face.index()][i]
                                + fluxes[seam.otherPart][seam.otherFace.index()][seam.others[i]])
                        / (masses[seam.part][seam.face.index()][i]
                                + masses[seam.otherPart][seam.otherFace.index()][seam.others[i]]);
                for (int depth = 0; depth < seam.responses.length; depth++) {
                    out[trace.feet[i] + depth * trace.inward] += seam.responses[depth] * excess;
                }
            }
        }
        for (Copy[] copies : groups) {
            share(copies, masses, rates);
        }
    }

    /** Adds the {@link FluxDamping} of a wave to its coupled rates, for a strength of the dissipation. */
    public void damp(double strength, StateView state, Moment moment, List<double[]> rates) {
        boolean any = !damped.isEmpty();
        for (Seam[] pair : damped) {
            FluxDamping.apply(
                    strength, side(pair[0], state, moment, rates), side(pair[1], state, moment, rates), pair[0].others);
        }
        for (int g = 0; any && g < groups.size(); g++) {
            for (Copy copy : groups.get(g)) {
                rates.get(copy.part)[copy.index] *= holds(copy) ? 0 : 1;
            }
        }
        equalise(any ? rates : List.of());
    }

    private FluxDamping.Side side(Seam seam, StateView state, Moment moment, List<double[]> rates) {
        ShortWall wall = walls.get(seam.part).wall(seam.face);
        return new FluxDamping.Side(
                seam.damping,
                wall.values(
                        wall.equations.joint().orElseThrow().fluxRate(),
                        walls.get(seam.part).state(state.about(seam.part), moment)),
                rates.get(seam.part));
    }

    private void share(Copy[] copies, double[][][] masses, List<double[]> rates) {
        double common = 0;
        if (!isHeld(copies)) {
            double total = 0;
            for (Copy copy : copies) {
                double mass = masses[copy.part][copy.face.index()][copy.node];
                common += mass * rates.get(copy.part)[copy.index];
                total += mass;
            }
            common /= total;
            for (Copy copy : copies) {
                double[] out = rates.get(copy.part);
                double gap = common - out[copy.index];
                for (int k = 1; k < copy.lift.offsets.length; k++) {
                    out[copy.index + copy.lift.offsets[k]] += copy.lift.weights[k] * gap;
                }
            }
        }
        for (Copy copy : copies) {
            rates.get(copy.part)[copy.index] = common;
        }
    }
}
