package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Integrals;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.Probes;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Join;
import org.lcbc.engine.model.Journal;

/**
 * Makes the {@link WallEquations} of a problem. A rough coefficient is spread without overshoot, so that it keeps its sign.
 * The data beside it are then spread alike, or the two would not cancel where they should.
 */
final class WallCompiler {
    private final MappedProblem problem;
    private final Geometry geometry;
    private final Roughness roughness;
    private final Journal journal;
    private final Map<Face, List<SeparatedData>> data = new LinkedHashMap<>();
    private final List<WallEquations.OnWall> walls = new ArrayList<>();
    private final List<WallEquations.Scalar> scalars = new ArrayList<>();
    private final Map<Symbol, WallEquations.Scalar> functionals = new LinkedHashMap<>();

    private final List<Geometry> blocks;
    private final StateLayout layout;
    private final StateLayout.Segment segment;

    WallCompiler(
            MappedProblem problem,
            StateLayout layout,
            StateLayout.Segment segment,
            Roughness roughness,
            Journal journal) {
        this.layout = layout;
        this.segment = segment;
        blocks = layout.blocks();
        this.problem = problem;
        geometry = problem.geometry();
        this.roughness = roughness;
        this.journal = journal;
        problem.nodalConditions().forEach(this::add);
        scalars.addAll(functionals.values());
    }

    WallEquations equations() {
        return new WallEquations(walls, scalars);
    }

    Map<Face, List<SeparatedData>> data() {
        return data;
    }

    private void add(Face face, NodalCondition condition) {
        Lattice nodes = geometry.ownNodes(face);
        NodalCoefficient share = coefficient(condition.share(), Field.ONE, face, nodes, roughness.withoutOvershoot());
        Predicate<Symbol> across = symbol -> NodalCondition.isAcross(symbol, face);
        List<Predicate<Symbol>> solvedFor =
                List.of(Symbol.unknown()::equals, Symbol.unknown(Window.TIME)::equals, across);
        List<NodalFunction> dirichlet = IntStream.range(0, condition.dirichlet().size())
                .mapToObj(k -> formula(condition.dirichlet().get(k), face, nodes, solvedFor.get(k)))
                .toList();
        walls.add(new WallEquations.OnWall(
                face,
                formula(condition.flux(), face, nodes, across),
                dirichlet,
                new WallEquations.Share(share::at, share.dependsOnTime()),
                condition
                        .mass()
                        .map(mass -> new WallEquations.Joint(
                                formula(mass, face, nodes, any -> false),
                                formula(
                                        problem.timeDerivatives() == 2
                                                ? condition.flux().timeDerivative()
                                                : Field.ZERO,
                                        face,
                                        nodes,
                                        any -> false))),
                problem.join(face).map(this::beyond)));
        Lattice point = new Lattice(Collections.nCopies(geometry.dimension(), new double[1])).on(face);
        for (NodalCondition.Variable variable : condition.variables()) {
            Symbol symbol = Symbolic.bare(Field.variable(variable.name())).orElseThrow();
            scalars.add(new WallEquations.Scalar(
                    symbol,
                    face,
                    formula(variable.rate(), face, point, any -> false),
                    new double[] {1},
                    Optional.empty()));
        }
    }

    private WallEquations.Beyond beyond(Join join) {
        Grid far = blocks.get(join.far().block()).grid();
        Face face = join.near().face();
        for (int axis = 0; axis < far.dimension(); axis++) {
            int other = join.axes().get(axis);
            Face low = Face.of(other, join.reversed().contains(axis));
            if (axis != face.axis()
                    && (far.cells(other) != geometry.grid().cells(axis)
                            || blocks.get(join.far().block()).margin(low) != geometry.margin(Face.of(axis, false)))) {
                throw problem.part()
                        .refuse(
                                "boundary." + face,
                                "An open face ends at this interface. Make the next face of the other block open too, or use 'absorbing'.");
            }
        }
        ToLongFunction<int[]> address = blocks.get(join.far().block()).addresses();
        long[] addresses = geometry.own(face).points().stream()
                .mapToLong(node -> address.applyAsLong(join.across(node, far)))
                .toArray();
        Map<String, UnaryOperator<double[]>> readers = new HashMap<>();
        Function<Symbol, long[]> inState = symbol -> Arrays.stream(addresses)
                .map(each ->
                        layout.address(layout.named(symbol, segment, join.far().block()), each))
                .toArray();
        return new WallEquations.Beyond(
                inState,
                symbol -> readers.computeIfAbsent(
                        symbol.name(), any -> geometry.partition().reader(inState.apply(symbol))));
    }

    private NodalFunction formula(Field field, Face face, Lattice lattice, Predicate<Symbol> solvedFor) {
        for (Symbol symbol : Symbolic.symbols(field)) {
            if ((symbol.kind() == Symbol.Kind.INTEGRAL || symbol.kind() == Symbol.Kind.POINT)
                    && !functionals.containsKey(symbol)) {
                functionals.put(symbol, functional(symbol, face));
            }
        }
        NodalCondition condition =
                Objects.requireNonNull(problem.nodalConditions().get(face));
        Roughness ofCoefficients = holdsEquation(condition, field) ? roughness.sampled() : roughness.withoutOvershoot();
        boolean hasData = !Symbolic.symbols(field).isEmpty() || condition.mass().isEmpty();
        Expression expression = new Expression(
                field,
                condition::indicator,
                (known, indicator, isData) -> coefficient(
                        known,
                        indicator,
                        face,
                        lattice,
                        isData && hasData && !isRough(face) ? roughness : ofCoefficients));
        return Evaluator.onList(expression, geometry, lattice.size(), solvedFor);
    }

    /** Whether the coefficients of a function are those of the equation. They are smooth, and are sampled within the blocks too. */
    private boolean holdsEquation(NodalCondition condition, Field function) {
        List<Field> levels = condition.dirichlet();
        boolean onPlainWall = levels.size() > 2
                && function.equals(levels.get(2))
                && Symbolic.partial(levels.get(0), Symbol.unknown())
                        .constantValue()
                        .isPresent()
                && problem.remainder().isZero();
        return !problem.model().method().forced().earlierRelease()
                && (onPlainWall || condition.mass().isPresent());
    }

    private WallEquations.Scalar functional(Symbol symbol, Face face) {
        if (symbol.kind() == Symbol.Kind.INTEGRAL) {
            NodalFunction integrand = formula(symbol.integrand(), face, geometry.ownNodes(face), any -> false);
            return new WallEquations.Scalar(
                    symbol,
                    face,
                    integrand,
                    Integrals.overFace(geometry, face, problem.model().measure()),
                    Optional.empty());
        }
        Optional<Probe> probe = new Probes(
                        problem.model(), blocks.stream().map(Geometry::stated).toList())
                .at(symbol.point())
                .flatMap(inside -> new Probes(problem.model(), blocks).at(symbol.point()));
        if (probe.isEmpty()) {
            throw problem.part()
                    .refuse(
                            "boundary." + face,
                            "The point " + Figures.point(symbol.point())
                                    + " is outside the domain. Give physical coordinates inside it.");
        }
        return new WallEquations.Scalar(
                symbol, face, new NodalFunction.Linear(List.of(), new double[1][0]), new double[0], probe);
    }

    private boolean isRough(Face face) {
        return data.getOrDefault(face, List.of()).stream()
                .flatMap(SeparatedData::fields)
                .anyMatch(SpreadField::isRough);
    }

    /** Where the coefficient of a stiff row is rough, all its terms are sampled, as those of a linear wall are. */
    private NodalCoefficient coefficient(Field known, Field indicator, Face face, Lattice lattice, Roughness how) {
        NonFinite nonFinite = new NonFinite(problem, "boundary." + face, "a term", journal);
        SeparatedData parts = SeparatedData.of(
                known,
                face,
                nonFinite,
                how.beside(Objects.requireNonNull(problem.nodalConditions().get(face))
                        .compliance()));
        data.computeIfAbsent(face, key -> new ArrayList<>()).add(parts);
        return new NodalCoefficient(parts, indicator, lattice, nonFinite);
    }
}
