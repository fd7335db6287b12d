package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.Source;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Part;

/** The {@link NodalBoundary nodal boundaries} of one part, with the variables and integrals that they share. Used by one thread at a time. */
public final class NodalBoundaries {
    /** The part of an integral that lies on another block. */
    record Piece(NodalBoundaries walls, WallEquations.Scalar integral) {}

    private static final BitSet NO_LINES = new BitSet();

    public final MappedProblem problem;
    public final StateLayout layout;
    public final StateLayout.Segment segment;
    final Source source;

    /** By the number of a scalar. */
    private final Map<Integer, List<Piece>> pieces = new HashMap<>();

    private final WallEquations equations;
    private final Map<Face, NormalLines> linesByFace;
    private final List<NodalBoundary> walls;
    private final @Nullable NodalBoundary[] byFace = new NodalBoundary[6];

    /** Those that hold u, and those that hold u_t. */
    private final NodalBoundary[][] holders = new NodalBoundary[2][];

    private final List<SkewTerms> skewTerms;
    private final List<FaceTreatment> seams;
    private final int variables;
    private final boolean readsVelocity;
    private final boolean partsMove;

    /** The places of the Dirichlet nodes. */
    private final BitSet dirichlet = new BitSet();

    public NodalBoundaries(
            MappedProblem problem,
            StateLayout layout,
            StateLayout.Segment segment,
            MappedOperator operator,
            Source source,
            WallEquations equations) {
        this(problem, layout, segment, source, equations, new LinkedHashMap<>(), new ArrayList<>());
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
            StateLayout layout,
            StateLayout.Segment segment,
            Source source,
            WallEquations equations,
            Map<Face, NormalLines> linesByFace,
            List<SkewTerms> skewTerms) {
        this.skewTerms = skewTerms;
        this.source = source;
        this.layout = layout;
        this.segment = segment;
        this.problem = problem;
        this.equations = equations;
        this.linesByFace = linesByFace;
        equations
                .walls()
                .forEach(wall -> linesByFace.computeIfAbsent(
                        wall.face(), face -> new NormalLines(problem, segment.offset(), face)));
        walls = equations.walls().stream()
                .map(wall -> new NodalBoundary(problem, Objects.requireNonNull(linesByFace.get(wall.face())), wall))
                .sorted(Comparator.comparing(wall -> wall.lines.turn))
                .toList();
        walls.forEach(wall -> byFace[wall.lines.face.index()] = wall);
        Arrays.setAll(
                holders,
                level -> walls.stream().filter(wall -> wall.holds(level)).toArray(NodalBoundary[]::new));
        seams = Halo.seams(problem, segment.offset(), false);
        variables = equations.variables();
        partsMove = walls.stream().anyMatch(wall -> wall.equations.share().dependsOnTime());
        readsVelocity = equations
                .functions()
                .flatMap(function -> function.symbols().stream())
                .anyMatch(symbol -> symbol.order(Window.TIME) > 0);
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

    /** Lets the integrals over a wall that spans several blocks cover them all. Each block steps its own copy of the wall's variables. */
    public void link(List<NodalBoundaries> all) {
        Part own = problem.part();
        for (NodalBoundaries other : all) {
            Part theirs = other.problem.part();
            for (Face face : theirs.unknownNumber() == own.unknownNumber() && theirs.blockNumber() != own.blockNumber()
                    ? own.conditions().keySet()
                    : Set.<Face>of()) {
                if (theirs.conditions().containsKey(face)
                        && theirs.block().wallPrefix(face).equals(own.block().wallPrefix(face))) {
                    List<WallEquations.Scalar> ours = integrals(face);
                    if (!ours.isEmpty() && ours.size() != other.integrals(face).size()) {
                        throw own.refuse(
                                "boundary." + face,
                                "An integral of this wall vanishes on one of its blocks. Give each block's face a condition of its own.");
                    }
                    IntStream.range(0, ours.size())
                            .forEach(k -> pieces.computeIfAbsent(
                                            equations.scalars().indexOf(ours.get(k)), any -> new ArrayList<>())
                                    .add(new Piece(other, other.integrals(face).get(k))));
                }
            }
        }
    }

    private List<WallEquations.Scalar> integrals(Face face) {
        return equations.scalars().stream()
                .filter(scalar -> scalar.face().equals(face) && scalar.symbol().kind() == Symbol.Kind.INTEGRAL)
                .toList();
    }

    List<Piece> otherPieces(int scalar) {
        return pieces.getOrDefault(scalar, List.of());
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

    public WallEquations equations() {
        return equations;
    }

    /** Whether the nodes that it holds wait for those of another unknown. */
    public boolean holdsByOthers() {
        return walls.stream()
                .flatMap(wall -> wall.equations.dirichlet().stream().limit(2))
                .flatMap(function -> function.symbols().stream())
                .anyMatch(symbol ->
                        symbol.kind() != Symbol.Kind.VARIABLE && !symbol.name().isEmpty());
    }

    public boolean readsVelocity() {
        return readsVelocity;
    }

    /** The places in the grid's array of the nodes that are held. */
    public int[] dirichletNodes() {
        return dirichlet.stream().toArray();
    }

    /** The variables of a state. Those of a wave go with its velocity, since they obey equations of first order. */
    private double[] variables(State arrays) {
        int first = segment.tail();
        double[] velocity = arrays.velocity();
        return variables == 0
                ? new double[0]
                : Arrays.copyOfRange(velocity == null ? arrays.u() : velocity, first, first + variables);
    }

    public WallState state(State arrays, Moment moment) {
        locate(moment);
        return new WallState(
                arrays,
                moment,
                arrays.given().isEmpty() ? variables(arrays) : arrays.given().get(segment.number()),
                this);
    }

    /** The treatment of a state. Without a velocity, that counts as zero. The variables are copied from the velocity to u. */
    public FaceTreatment of(State arrays, Moment moment) {
        return of(arrays, moment, wall -> null);
    }

    /** The same, where some walls are given their corrections. */
    FaceTreatment of(State arrays, Moment moment, Function<NodalBoundary, double @Nullable []> given) {
        if (arrays.given().isEmpty() && variables > 0) {
            System.arraycopy(variables(arrays), 0, arrays.u(), segment.tail(), variables);
        }
        return treatment(state(arrays, moment), given);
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

    private FaceTreatment treatment(WallState state, Function<NodalBoundary, double @Nullable []> given) {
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

    /** Gives the Dirichlet nodes the rate zero, and the variables theirs. The ghosts of u must be filled. */
    public void completeRates(State arrays, Moment moment, double[] out) {
        WallState state = state(arrays, moment);
        for (int index = dirichlet.nextSetBit(0); index >= 0; index = dirichlet.nextSetBit(index + 1)) {
            out[segment.offset() + index] = 0;
        }
        for (int k = 0; k < variables; k++) {
            out[segment.tail() + k] = state.definition(k);
        }
    }

    /** For a filled array whose scalars are all given: the rate of each variable, and then what each other scalar should be. */
    public double[] definitions(State arrays) {
        WallState state = state(arrays, Moment.NONE);
        double[] defined = new double[equations.scalars().size()];
        Arrays.setAll(defined, state::definition);
        return defined;
    }

    /** The walls that small changes of a filled state obey. */
    public NodalBoundaries linearised(State arrays, Moment moment) {
        WallState state = state(arrays, moment);
        List<WallEquations.Scalar> scalars = equations.scalars().stream()
                .map(scalar -> new WallEquations.Scalar(
                        scalar.symbol(),
                        scalar.face(),
                        state.linearised(scalar.function(), scalar.face(), scalar.weights().length),
                        scalar.weights(),
                        scalar.probe()))
                .toList();
        return new NodalBoundaries(
                problem,
                layout,
                segment,
                source,
                new WallEquations(
                        walls.stream()
                                .map(wall -> wall.linearised(state, dirichlet))
                                .toList(),
                        scalars),
                linesByFace,
                skewTerms);
    }

    /** The rows of linearised walls. */
    public NodalRows rows() {
        return new NodalRows(this, walls, dirichlet);
    }
}
