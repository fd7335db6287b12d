package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;

/** The {@link NodalBoundary nodal boundaries} of one part. Used by one thread at a time. */
public final class NodalBoundaries {
    private static final BitSet NO_LINES = new BitSet();

    public final MappedProblem problem;
    public final StateLayout layout;
    public final StateLayout.Segment segment;

    private final Auxiliaries auxiliaries;
    private final List<NodalBoundary> walls;
    private final @Nullable NodalBoundary[] byFace = new NodalBoundary[6];

    /** Those that hold u, and those that hold u_t. */
    private final NodalBoundary[][] holders = new NodalBoundary[2][];

    private final List<SkewTerms> skewTerms;
    private final List<FaceTreatment> seams;
    private final boolean partsMove;

    /** The places of the Dirichlet nodes. */
    private final BitSet dirichlet = new BitSet();

    public NodalBoundaries(
            MappedProblem problem,
            StateLayout.Segment segment,
            MappedOperator operator,
            WallEquations equations,
            Auxiliaries auxiliaries) {
        this(problem, segment, equations.walls(), auxiliaries, new ArrayList<>());
        for (NodalBoundary wall : walls) {
            int axis = wall.lines.face.axis();
            Field damped = wall.symbols.contains(Symbol.unknown(axis, axis))
                    ? Objects.requireNonNull(problem.nodalConditions().get(wall.lines.face))
                            .compliance()
                    : Field.ONE;
            skewTerms.add(new SkewTerms(
                    wall.lines,
                    operator,
                    () -> problem.geometry()
                            .sampler(List.of(damped))
                            .values(problem.geometry().ownNodes(wall.lines.face), 0)[0],
                    wall.equations.joint().isEmpty()));
        }
    }

    private NodalBoundaries(
            MappedProblem problem,
            StateLayout.Segment segment,
            List<WallEquations.OnWall> equations,
            Auxiliaries auxiliaries,
            List<SkewTerms> skewTerms) {
        this.skewTerms = skewTerms;
        this.auxiliaries = auxiliaries;
        this.segment = segment;
        this.problem = problem;
        layout = auxiliaries.layout;
        walls = equations.stream()
                .map(wall -> new NodalBoundary(problem, auxiliaries.reader(segment.number(), wall.face()), wall))
                .sorted(Comparator.comparing(wall -> wall.lines.turn))
                .toList();
        walls.forEach(wall -> byFace[wall.lines.face.index()] = wall);
        Arrays.setAll(
                holders,
                level -> walls.stream().filter(wall -> wall.holds(level)).toArray(NodalBoundary[]::new));
        seams = Halo.seams(problem, segment.offset(), false);

        partsMove = walls.stream().anyMatch(wall -> wall.equations.share().dependsOnTime());
        markDirichlet();
    }

    private void markDirichlet() {
        dirichlet.clear();
        for (NodalBoundary wall : walls) {
            IntStream.range(0, wall.dirichlet.length)
                    .filter(i -> wall.dirichlet[i])
                    .forEach(i -> dirichlet.set(wall.lines.boundaryIndices[i]));
        }
    }

    private void locate(Moment moment) {
        if (partsMove) {
            walls.forEach(wall -> wall.locate(moment));
            markDirichlet();
        }
    }

    /** The part on this block whose unknown a symbol names. */
    public StateLayout.Segment named(Symbol symbol) {
        return layout.named(symbol, segment, segment.block());
    }

    List<NodalBoundary> walls() {
        return walls;
    }

    public NodalBoundary wall(Face face) {
        return Objects.requireNonNull(byFace[face.index()], "no nodal boundary");
    }

    /** Whether the nodes that it holds change in time. */
    public boolean partsMove() {
        return partsMove;
    }

    public boolean isDirichlet(int index) {
        return dirichlet.get(index);
    }

    public boolean isEmpty() {
        return walls.isEmpty();
    }

    /** Whether a wall sets its nodes from a field. */
    public boolean holdsByFields() {
        return Arrays.stream(holders[0])
                .flatMap(wall -> wall.equations.dirichlet().get(0).symbols().stream())
                .anyMatch(symbol -> symbol.kind() == Symbol.Kind.FIELD);
    }

    /** Whether the nodes or the ghosts of u depend on the velocity. */
    public boolean needsVelocity() {
        return walls.stream()
                .anyMatch(wall -> (wall.holds(1) && !wall.holds(0))
                        || Stream.concat(
                                        Stream.of(wall.equations.flux()),
                                        wall.equations.dirichlet().stream().skip(2))
                                .flatMap(function -> function.symbols().stream())
                                .anyMatch(symbol -> symbol.order(Window.TIME) > 0));
    }

    /** The places in a state of the nodes whose velocity is held, and not their value. */
    public IntStream drivenPlaces() {
        return Arrays.stream(holders[1])
                .filter(wall -> !wall.holds(0))
                .flatMapToInt(wall -> IntStream.range(0, wall.dirichlet.length)
                        .filter(i -> wall.dirichlet[i])
                        .map(i -> wall.lines.offset + wall.lines.boundaryIndices[i]))
                .filter(place -> Arrays.stream(holders[0]).noneMatch(wall -> {
                    int node = Arrays.binarySearch(wall.lines.boundaryIndices, place - wall.lines.offset);
                    return node >= 0 && wall.dirichlet[node];
                }));
    }

    /** The places in the grid's array of the nodes that are held. */
    public int[] dirichletNodes() {
        return dirichlet.stream().toArray();
    }

    /** Of a filled state. */
    public WallState state(State arrays, Moment moment) {
        locate(moment);
        return auxiliaries.state(arrays, moment, true);
    }

    /** The treatment of a state. Without a velocity, that counts as zero. */
    public FaceTreatment of(WallState state) {
        return of(state, wall -> null);
    }

    /** The treatment that knows no condition. It leaves the nodes as they are. */
    public FaceTreatment extrapolation() {
        return new FaceTreatment() {
            @Override
            public void setGhosts(double[] u, Moment data) {
                walls.forEach(wall -> wall.lines.extrapolate(u, new double[wall.dirichlet.length]));
            }
        };
    }

    /** The same as {@link #of}, where some walls are given their corrections. */
    FaceTreatment of(WallState state, Function<NodalBoundary, double @Nullable []> given) {
        locate(state.moment);
        return new FaceTreatment() {
            @Override
            public void setNodes(double[] u, Moment data) {
                hold(0, u, state);
                double[] velocity = state.arrays.velocity();
                if (velocity != null) {
                    hold(1, velocity, state);
                }
            }

            @Override
            public void setGhosts(double[] u, Moment data) {

                for (NodalBoundary wall : walls) {
                    double[] known = given.apply(wall);
                    wall.lines.extrapolate(u, known != null ? known : wall.corrections(state, dirichlet));
                }
            }
        };
    }

    /** A node that several walls hold has the mean of their values. */
    private void hold(int level, double[] array, WallState state) {
        NodalBoundary[] holding = holders[level];
        if (holding.length == 0) {
            return;
        }
        seams.forEach(seam -> seam.exchange(array));
        double[][] values = new double[holding.length][];
        for (int k = 0; k < holding.length; k++) {
            values[k] = holding[k].dirichletValues(level, array, state);
        }
        for (int k = 0; k < holding.length; k++) {
            NodalBoundary wall = holding[k];
            for (int i = 0; i < wall.dirichlet.length; i++) {
                if (wall.dirichlet[i]) {
                    int foot = wall.lines.boundaryIndices[i];
                    int earlier = 0;
                    for (int j = 0; wall.lines.onRim[i] && j < k; j++) {
                        NodalBoundary other = holding[j];
                        int same = Arrays.binarySearch(other.lines.boundaryIndices, foot);
                        earlier += same >= 0 && other.dirichlet[same] ? 1 : 0;
                    }
                    int place = segment.offset() + foot;
                    array[place] =
                            earlier == 0 ? values[k][i] : (earlier * array[place] + values[k][i]) / (earlier + 1);
                }
            }
        }
        seams.forEach(seam -> seam.exchange(array));
    }

    /** Completes what the kernel made of scale Q u, in a grid array that starts at some place. See {@link SkewTerms}. */
    public void removeMixed(
            double[] u, BiFunction<Integer, Integer, Coefficient> second, double scale, double[] out, int start) {
        // The held lines of a wave keep their corrections, which the equation on the wall has found.
        BitSet kept = problem.timeDerivatives() < 2 ? NO_LINES : dirichlet;
        for (SkewTerms terms : skewTerms) {
            terms.removeMixed(u, kept, second, scale, out, start);
        }
    }

    /** Adds the damping of a wave, for a strength of the dissipation. See {@link SkewTerms}. */
    public void damp(double strength, double[] velocity, double[] out) {
        skewTerms.forEach(terms -> terms.damp(strength, velocity, out));
    }

    /** The same for the change over a three-level step, which bears half of it. Where blocks are joined, it would make waves grow slowly. */
    public void dampChange(double strength, double[] change, double[] u) {
        for (int k = 0; k < skewTerms.size(); k++) {
            if (walls.get(k).equations.joint().isEmpty()) {
                skewTerms.get(k).damp(strength / 2, change, u);
            }
        }
    }

    /** Gives the Dirichlet nodes the rate zero. */
    public void completeRates(Moment moment, double[] out) {
        locate(moment);
        for (int index = dirichlet.nextSetBit(0); index >= 0; index = dirichlet.nextSetBit(index + 1)) {
            out[segment.offset() + index] = 0;
        }
    }

    /** The walls that small changes of a filled state obey, given the auxiliaries that those do. */
    public NodalBoundaries linearised(WallState state, Auxiliaries tangent) {
        locate(state.moment);
        return new NodalBoundaries(
                problem,
                segment,
                walls.stream()
                        .map(wall -> wall.linearised(state, dirichlet, tangent.velocity))
                        .toList(),
                tangent,
                skewTerms);
    }

    /** The rows of linearised walls. */
    public NodalRows rows() {
        return new NodalRows(this, walls, dirichlet);
    }
}
