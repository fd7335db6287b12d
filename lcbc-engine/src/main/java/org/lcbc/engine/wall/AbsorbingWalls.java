package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.Window;

/**
 * The linear walls of one part that read u_t, within a three-level step of a wave, which knows u_t only when it is done.
 *
 * <p>The step is first taken with ghosts that know no condition. The central difference of u is the sum over j of dt^2j / (2j + 1)! Q^j u_t,
 * so the same sum of the condition on the Q^j u must vanish. The new level then gets what the step would have made of the
 * corrections that remove this defect. The defect is as small as the scheme's error, so the {@link AbsorbingRule} may take each grid
 * line by itself, and only those near a corner together. That keeps the order and the step, and needs no solve along the wall.
 */
public final class AbsorbingWalls {
    private static final Symbol VELOCITY = Symbol.unknown(Window.TIME);

    /** So many lines from a corner are solved together. One by one they are unstable, and more gain nothing. */
    private static final int NEAR = 5;

    /** One of the walls, with the place of its first line among those of all. */
    private record Wall(NodalBoundary boundary, int first) {}

    /** Some lines, and what a defect of each changes at some places of the state. */
    private record Cure(int[] lines, int origin, int[] offsets, double[][] changes) {}

    private final NodalBoundaries nodal;
    private final MappedOperator operator;
    private final AbsorbingRule rule;
    private final List<Wall> walls = new ArrayList<>();

    // For all lines: the place of the foot in a state, the condition's coefficients of the inward slope and of u_t, and
    // its defect.
    private final int[] feet;
    private final double[] gains;
    private final double[] damping;
    private final double[] defects;

    /** For all lines: the damping that their cures reckon with, over their own. */
    private final double[] shares;

    /** By step. */
    private final Map<Double, List<Cure>> cures = new HashMap<>();

    /** Unless they take differences of {@code fullOrder}, the powers of Q have two orders less each. */
    public AbsorbingWalls(NodalBoundaries nodal, MappedOperator operator, boolean fullOrder) {
        this.nodal = nodal;
        this.operator = operator;
        rule = new AbsorbingRule(nodal.problem.model().line(), operator.grid().halo(), fullOrder);
        int count = 0;
        for (NodalBoundary boundary : nodal.walls()) {
            if (absorbs(boundary)) {
                walls.add(new Wall(boundary, count));
                count += boundary.lines.active.length;
            }
        }
        feet = new int[count];
        gains = new double[count];
        damping = new double[count];
        defects = new double[count];
        shares = new double[count];
        Arrays.fill(shares, 1);
        State zero = State.of(walls.isEmpty() ? new double[0] : nodal.layout.newState(), null);
        for (Wall wall : walls) {
            NormalLines lines = wall.boundary.lines;
            Symbol across = Symbol.unknown(lines.face.axis());
            NodalFunction flux = wall.boundary.equations.flux();
            NodalFunction.Linear row = flux.linearised(
                    Moment.NONE, wall.boundary.reader.inputs(flux, nodal.state(zero, Moment.NONE), false));
            for (int i = 0; i < lines.active.length; i++) {
                feet[wall.first + i] = lines.offset + lines.boundaryIndices[i];
                gains[wall.first + i] = lines.response(across) * row.coefficient(across, i);
                damping[wall.first + i] = row.coefficient(VELOCITY, i);
            }
        }
    }

    private static boolean absorbs(NodalBoundary boundary) {
        return boundary.equations.flux().symbols().contains(VELOCITY);
    }

    /**
     * Blocks cure a line that they share each for itself, and the mean is taken. That solves their conditions together only if all reckon with
     * the mean damping.
     */
    public static void join(List<AbsorbingWalls> parts, Consumer<double[]> equalise) {
        if (parts.size() > 1 && parts.stream().anyMatch(part -> !part.walls.isEmpty())) {
            double[] own = parts.get(0).nodal.layout.newState();
            parts.forEach(part -> part.addLoads(own));
            double[] mean = own.clone();
            equalise.accept(mean);
            parts.forEach(part -> Arrays.setAll(
                    part.shares, i -> own[part.feet[i]] == 0 ? 1 : mean[part.feet[i]] / own[part.feet[i]]));
        }
    }

    /** Adds how strongly the velocity of each foot acts on its acceleration. */
    private void addLoads(double[] state) {
        for (Wall wall : walls) {
            NormalLines lines = wall.boundary.lines;
            for (int i = 0, line = wall.first; i < lines.active.length; i++, line++) {
                state[feet[line]] += damping[line]
                        / gains[line]
                        * operator.second(lines.face.axis(), lines.face.axis()).at(lines.boundaryIndices[i]);
            }
        }
    }

    /** Whether a part has no other nodal boundaries. */
    public static boolean areAll(NodalBoundaries nodal) {
        return nodal.walls().stream().allMatch(AbsorbingWalls::absorbs);
    }

    /** The treatment of all nodal boundaries of the part, in a power of Q of a level. */
    public FaceTreatment of(int power, WallState state) {
        return nodal.of(
                state, boundary -> absorbs(boundary) ? corrections(boundary.lines, power, state.arrays.u()) : null);
    }

    private double[] corrections(NormalLines lines, int power, double[] u) {
        double[] weights = rule.correction(power);
        double[] found = new double[lines.active.length];
        for (int i = 0; weights[0] != 0 && i < found.length; i++) {
            int foot = lines.offset + lines.boundaryIndices[i];
            double sum = 0;
            for (int k = 1; k < weights.length; k++) {
                sum += weights[k] * (u[foot + k * lines.inward] - u[foot]);
            }
            found[i] = sum;
        }
        return found;
    }

    /** See {@link org.lcbc.api.time.LinearWave#addDefect}. */
    public void addDefect(int power, double weight, double[] u, Sum velocity, Moment data) {
        for (Wall wall : walls) {
            double[] values =
                    wall.boundary.values(wall.boundary.equations.flux(), nodal.state(State.of(u, null), data));
            double[] found = corrections(wall.boundary.lines, power, u);
            for (int i = 0; i < found.length; i++) {
                defects[wall.first + i] += weight * (values[i] + gains[wall.first + i] * found[i]);
            }
        }
        for (int term = 0; term < velocity.terms(); term++) {
            addRate(weight * velocity.weight(term), velocity.array(term));
        }
    }

    private void addRate(double weight, double[] array) {
        for (int i = 0; i < defects.length; i++) {
            defects[i] += weight * damping[i] * array[feet[i]];
        }
    }

    /** See {@link org.lcbc.api.time.LinearWave#removeDefect}. */
    public void removeDefect(double rate, double scale, double dt, double[] next) {
        addRate(rate, next);
        for (Cure cure : cures.computeIfAbsent(dt, this::cures)) {
            for (int k = 0; k < cure.lines.length; k++) {
                double share = scale * defects[cure.lines[k]] / gains[cure.lines[k]];
                double[] change = cure.changes[k];
                for (int i = 0; i < change.length; i++) {
                    next[cure.origin + cure.offsets[i]] += share * change[i];
                }
            }
        }
        Arrays.fill(defects, 0);
    }

    /** The walls that some lines are near, and the place of the node among them that lies on all of those. */
    private record Meeting(List<NormalLines> sides, int origin) {}

    private List<Cure> cures(double dt) {
        Map<Meeting, Map<Integer, AbsorbingRule.Line>> groups = new LinkedHashMap<>();
        for (Wall wall : walls) {
            NormalLines own = wall.boundary.lines;
            for (int i = 0; i < own.active.length; i++) {
                if (own.active[i] && !nodal.isDirichlet(own.boundaryIndices[i])) {
                    int[] node = own.nodes.point(i);
                    List<NormalLines> sides = walls.stream()
                            .map(each -> each.boundary.lines)
                            .filter(lines -> isNear(lines.face, node))
                            .toList();
                    int[] depths = sides.stream()
                            .mapToInt(lines -> depth(lines.face, node))
                            .toArray();
                    int line = wall.first + i;
                    groups.computeIfAbsent(
                                    new Meeting(sides, own.boundaryIndices[i] - offset(sides, depths)),
                                    any -> new LinkedHashMap<>())
                            .put(
                                    line,
                                    new AbsorbingRule.Line(
                                            sides.indexOf(own),
                                            rule.cube(depths.length).number(depths),
                                            shares[line] * damping[line] / gains[line] / (2 * dt)));
                }
            }
        }
        Map<AbsorbingRule.Patch, double[][]> changes = new HashMap<>();
        Map<List<NormalLines>, int[]> offsets = new HashMap<>();
        List<Cure> found = new ArrayList<>();
        groups.forEach((meeting, lines) -> found.add(new Cure(
                lines.keySet().stream().mapToInt(Integer::intValue).toArray(),
                nodal.segment.offset() + meeting.origin,
                offsets.computeIfAbsent(
                        meeting.sides,
                        sides -> rule.cube(sides.size()).points().stream()
                                .mapToInt(depths -> offset(sides, depths))
                                .toArray()),
                changes.computeIfAbsent(
                        new AbsorbingRule.Patch(
                                meeting.sides.stream()
                                        .map(side -> operator.second(side.face.axis(), side.face.axis())
                                                        .at(meeting.origin)
                                                * dt
                                                * dt)
                                        .toList(),
                                List.copyOf(lines.values())),
                        rule::changes))));
        return found;
    }

    private int depth(Face face, int[] node) {
        return face.isHigh() ? operator.grid().cells(face.axis()) - node[face.axis()] : node[face.axis()];
    }

    private boolean isNear(Face face, int[] node) {
        int depth = depth(face, node);
        return depth < NEAR
                && depth <= 2 * operator.grid().halo()
                && 2 * depth < operator.grid().cells(face.axis());
    }

    private static int offset(List<NormalLines> sides, int[] depths) {
        return IntStream.range(0, depths.length)
                .map(k -> depths[k] * sides.get(k).inward)
                .sum();
    }
}
