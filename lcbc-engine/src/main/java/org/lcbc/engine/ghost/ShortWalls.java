package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Source;
import org.lcbc.engine.mapped.WallEquations;
import org.lcbc.engine.model.Model;

/** All walls that have the short closure, with the variables and integrals that they share. Used by one thread at a time. */
public final class ShortWalls {
    /** The part of an integral that lies on another block. */
    record Piece(int block, ShortWalls walls, WallEquations.Scalar integral) {}

    final MappedProblem problem;
    final Source source;

    /** By the number of a scalar. */
    private final Map<Integer, List<Piece>> pieces = new HashMap<>();

    private final WallEquations equations;
    private final Map<Face, Trace> traces;
    private final List<ShortWall> walls;
    private final List<SkewTerms> skewTerms;
    private final List<FaceTreatment> seams;
    private final int variables;
    private final boolean readsVelocity;
    private final boolean partsMove;

    /** The places of the held nodes. */
    private final BitSet held = new BitSet();

    public ShortWalls(MappedProblem problem, MappedOperator operator, Source source, WallEquations equations) {
        this(problem, source, equations, new LinkedHashMap<>(), new ArrayList<>());
        for (ShortWall wall : walls) {
            int axis = wall.trace.face.axis();
            skewTerms.add(new SkewTerms(
                    wall.trace,
                    operator,
                    !wall.symbols.contains(Symbol.unknown(axis, axis)),
                    wall.equations.joint().isEmpty()));
        }
    }

    private ShortWalls(
            MappedProblem problem,
            Source source,
            WallEquations equations,
            Map<Face, Trace> traces,
            List<SkewTerms> skewTerms) {
        this.skewTerms = skewTerms;
        this.source = source;
        this.problem = problem;
        this.equations = equations;
        this.traces = traces;
        walls = equations.walls().stream()
                .sorted(Comparator.comparing(
                        wall -> traces.computeIfAbsent(wall.face(), face -> new Trace(problem, face)).turn))
                .map(wall -> new ShortWall(
                        problem, traces.computeIfAbsent(wall.face(), face -> new Trace(problem, face)), wall))
                .toList();
        seams = Halo.seams(problem, false);
        variables = equations.variables();
        partsMove = walls.stream().anyMatch(wall -> wall.equations.share().dependsOnTime());
        readsVelocity = equations
                .functions()
                .flatMap(function -> function.symbols().stream())
                .anyMatch(symbol -> symbol.order(Window.TIME) > 0);
        markHeld();
    }

    private void markHeld() {
        held.clear();
        for (ShortWall wall : walls) {
            IntStream.range(0, wall.held.length).filter(i -> wall.held[i]).forEach(i -> held.set(wall.trace.feet[i]));
        }
    }

    private void locate(Moment moment) {
        if (partsMove) {
            walls.forEach(wall -> wall.locate(moment));
            markHeld();
        }
    }

    /** Lets the integrals over a wall that spans several blocks cover them all. Each block steps its own copy of the wall's variables. */
    public void link(List<ShortWalls> all) {
        Model model = problem.model();
        for (ShortWalls other : all) {
            Model theirs = other.problem.model();
            for (Face face : theirs.own() == model.own() && theirs.blockNumber() != model.blockNumber()
                    ? model.conditions().keySet()
                    : Set.<Face>of()) {
                if (theirs.conditions().containsKey(face)
                        && !theirs.block().isAxis(face)
                        && theirs.block().wallPrefix(face).equals(model.block().wallPrefix(face))) {
                    List<WallEquations.Scalar> ours = integrals(face);
                    if (!ours.isEmpty() && ours.size() != other.integrals(face).size()) {
                        throw model.refuse(
                                "boundary." + face,
                                "An integral of this wall vanishes on one of its blocks. Give each block's face a condition of its own.");
                    }
                    IntStream.range(0, ours.size())
                            .forEach(k -> pieces.computeIfAbsent(
                                            equations.scalars().indexOf(ours.get(k)), any -> new ArrayList<>())
                                    .add(new Piece(
                                            theirs.blockNumber(),
                                            other,
                                            other.integrals(face).get(k))));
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

    ShortWall wall(Face face) {
        for (ShortWall wall : walls) {
            if (wall.trace.face.equals(face)) {
                return wall;
            }
        }
        throw new IllegalArgumentException("The " + face + " face has no short closure");
    }

    boolean isHeld(int index) {
        return held.get(index);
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
                .flatMap(wall -> wall.equations.held().stream().limit(2))
                .flatMap(function -> function.symbols().stream())
                .anyMatch(symbol ->
                        symbol.kind() != Symbol.Kind.VARIABLE && !symbol.name().isEmpty());
    }

    public boolean readsVelocity() {
        return readsVelocity;
    }

    /** The places of the nodes that are held. */
    public int[] heldNodes() {
        return held.stream().toArray();
    }

    /** The variables of a state. Those of a wave go with its velocity, since they obey equations of first order. */
    private double[] variables(StateView arrays) {
        int first = problem.grid().size();
        double[] velocity = arrays.velocity();
        return variables == 0
                ? new double[0]
                : Arrays.copyOfRange(velocity == null ? arrays.u() : velocity, first, first + variables);
    }

    WallState state(StateView arrays, Moment moment) {
        locate(moment);
        return new WallState(
                arrays,
                moment,
                arrays.given().isEmpty() ? variables(arrays) : arrays.given().get(arrays.part()),
                this);
    }

    /** The treatment of a state. Without a velocity, that counts as zero. The variables are copied from the velocity to u. */
    public FaceTreatment of(StateView arrays, Moment moment) {
        if (arrays.given().isEmpty() && variables > 0) {
            System.arraycopy(variables(arrays), 0, arrays.u(), problem.grid().size(), variables);
        }
        return treatment(state(arrays, moment));
    }

    /** The treatment that knows no condition. It leaves the nodes as they are. */
    public FaceTreatment extrapolation() {
        return new FaceTreatment() {
            @Override
            public void setGhosts(double[] u, Moment data) {
                walls.forEach(wall -> wall.trace.extrapolate(u, new double[wall.held.length]));
            }
        };
    }

    private FaceTreatment treatment(WallState state) {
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

                for (ShortWall wall : walls) {
                    wall.trace.extrapolate(u, wall.corrections(state, held));
                }
            }
        };
    }

    /** A node that several walls hold has the mean of their values. */
    private void hold(int level, double[] array, WallState state) {
        List<ShortWall> holders =
                walls.stream().filter(wall -> wall.holds(level)).toList();
        if (holders.isEmpty()) {
            return;
        }
        seams.forEach(seam -> seam.exchange(array));
        List<double[]> values = holders.stream()
                .map(wall -> wall.heldValues(level, array, state))
                .toList();
        for (int k = 0; k < holders.size(); k++) {
            ShortWall wall = holders.get(k);
            for (int i = 0; i < wall.held.length; i++) {
                if (wall.held[i]) {
                    int foot = wall.trace.feet[i];
                    int earlier = 0;
                    for (int j = 0; wall.trace.onRim[i] && j < k; j++) {
                        ShortWall other = holders.get(j);
                        int same = Arrays.binarySearch(other.trace.feet, foot);
                        earlier += same >= 0 && other.held[same] ? 1 : 0;
                    }
                    array[foot] = earlier == 0
                            ? values.get(k)[i]
                            : (earlier * array[foot] + values.get(k)[i]) / (earlier + 1);
                }
            }
        }
        seams.forEach(seam -> seam.exchange(array));
    }

    /** Completes what the kernel made of scale Q u. See {@link SkewTerms}. */
    public void removeMixed(double[] u, BiFunction<Integer, Integer, Coefficient> second, double scale, double[] out) {
        skewTerms.forEach(terms -> terms.removeMixed(u, held, second, scale, out));
    }

    /** Adds the damping of a wave, for a strength of the dissipation. See {@link SkewTerms}. */
    public void damp(double strength, double[] velocity, double[] out) {
        skewTerms.forEach(terms -> terms.damp(strength, velocity, out));
    }

    /** Gives the held nodes the rate zero, and the variables theirs. The ghosts of u must be filled. */
    public void completeRates(StateView arrays, Moment moment, double[] out) {
        WallState state = state(arrays, moment);
        held.stream().forEach(index -> out[index] = 0);
        for (int k = 0; k < variables; k++) {
            out[problem.grid().size() + k] = state.definition(k);
        }
    }

    /** For a filled array whose scalars are all given: the rate of each variable, and then what each other scalar should be. */
    public double[] definitions(StateView arrays) {
        WallState state = state(arrays, Moment.NONE);
        return IntStream.range(0, equations.scalars().size())
                .mapToDouble(state::definition)
                .toArray();
    }

    /** The walls that small changes of a filled state obey. */
    public ShortWalls linearised(StateView arrays, Moment moment) {
        WallState state = state(arrays, moment);
        List<WallEquations.Scalar> scalars = equations.scalars().stream()
                .map(scalar -> new WallEquations.Scalar(
                        scalar.symbol(),
                        scalar.face(),
                        state.linearised(scalar.function(), scalar.face(), scalar.weights().length),
                        scalar.weights(),
                        scalar.probe()))
                .toList();
        return new ShortWalls(
                problem,
                source,
                new WallEquations(
                        walls.stream().map(wall -> wall.linearised(state, held)).toList(), scalars),
                traces,
                skewTerms);
    }

    /** The rows of linearised walls. */
    public ShortRows rows() {
        return new ShortRows(problem, walls, held);
    }
}
