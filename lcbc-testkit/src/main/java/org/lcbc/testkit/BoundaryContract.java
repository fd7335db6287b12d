package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Parameter;
import org.lcbc.api.Variable;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/**
 * The suite for a boundary type. Besides the checks of {@link PluginContract}, each number and field among its
 * parameters must affect the solution, its data included, and it must agree with {@link #statement}.
 *
 * <p>A condition that is not plain is tried on a solution within its {@link #range}, and for waves on an orthogonal grid. Its variables
 * are made to follow a known course, and must converge too.
 */
public abstract class BoundaryContract extends PluginContract<BoundaryCondition> {
    /** For test classes. */
    protected BoundaryContract() {
        super(BoundaryPlugin.class, StandIn.OfBoundary::new);
    }

    @Override
    protected abstract BoundaryPlugin plugin();

    /**
     * What the plugin should mean with {@link #arguments}, as a formula such as {@code "u_n = -2*(u - 20)"}. Only this
     * can reveal a wrong sign or factor, since the data of a manufactured solution would be wrong to match. Without it
     * that check is skipped. It may use the plugin's variables by their names.
     */
    protected Optional<String> statement(Context setting) {
        return Optional.empty();
    }

    /**
     * Where the plugin should mean something else than its {@link #statement}: from regions that do not overlap, such as
     * {@code "y < 0.5"}, to formulas.
     */
    protected Map<String, String> parts(Context setting) {
        return Map.of();
    }

    /**
     * What the rate of each variable should be, as a formula such as {@code "-integral(u_n)/2"}. If there are {@link #parts},
     * an integral covers the one whose region comes first in the alphabet.
     */
    protected Map<String, String> rates(Context setting) {
        return Map.of();
    }

    /**
     * The equation of each variable that {@link #rates} does not give, such as {@code "m_tt + 4*m = u"} or {@code "integral(u - G) = 0"}.
     */
    protected Map<String, String> equations(Context setting) {
        return Map.of();
    }

    /**
     * The least and the greatest value of the solution on which a condition that is not plain is tried: 1 and 3 unless this is overridden.
     * Give those at which it is meant to work, and across which it is smooth and not too steep.
     */
    protected double[] range(Context setting) {
        return new double[] {1, 3};
    }

    /** What the plugin makes of its arguments; a plain stand-in if it is refused. */
    private BoundaryCondition made(Context setting) {
        List<BoundaryCondition> made = new ArrayList<>();
        Lcbc lcbc = lcbc(context -> {
            made.add(plugin().create(context));
            throw new InputException("The condition is all that was wanted.");
        });
        try {
            lcbc.solver(Manufactured.curved(setting, choice(setting), BuiltInType.DIRICHLET)
                    .cells(Manufactured.cells(setting)));
        } catch (InputException expected) {
            // A real refusal comes again in the check that asked.
        }
        return made.isEmpty() ? BoundaryCondition.zero() : made.get(0);
    }

    private double[] meanAndSpread(Context setting, BoundaryCondition made) {
        double[] range = made.isPlain() ? new double[] {-1, 1} : range(setting);
        assertTrue(
                range.length == 2 && range[0] < range[1] && Double.isFinite(range[1] - range[0]),
                "range() must give two finite numbers, the lesser first.");
        return new double[] {(range[0] + range[1]) / 2, (range[1] - range[0]) / 2};
    }

    private Field solution(Context setting, BoundaryCondition made) {
        double[] scale = meanAndSpread(setting, made);
        return Manufactured.solution(setting).times(scale[1]).plus(scale[0]);
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        BoundaryCondition made = made(setting);
        Assumptions.assumeTrue(made.layer().isEmpty(), "An open face has no condition to check.");
        int d = setting.dimension();
        Mapping mapping = made.isPlain() || setting.kind() != EquationKind.WAVE
                ? Manufactured.warpedCube(d)
                : Manufactured.bentCube(d);
        Problem problem = withFaces(
                Manufactured.on(mapping, solution(setting, made), setting, neighbour.choice(setting.kind()), neighbour),
                setting,
                made,
                choice(setting));
        if (made.isPlain() || setting.kind() == EquationKind.HEAT) {
            return problem;
        }
        // On these coarse grids, the error in time of the modified equation can cancel that in space, and so hide the
        // condition's order.
        return setting.kind() == EquationKind.STEADY
                ? problem.with("initial.u", meanAndSpread(setting, made)[0])
                : problem.with("time.integrator", "rk8");
    }

    /** Two skins that conduct leave open what flows from one into the other, so such a condition gets the left face alone. */
    private static Problem withFaces(Problem problem, Context setting, BoundaryCondition made, Object condition) {
        Mapping cube = Manufactured.cube(setting.dimension());
        Chart left = Chart.of(cube.coordinates()).facing(0, false);
        boolean conducts = made.parts().stream()
                .map(part -> part.applyTo(Field.unknown(), setting.dimension())
                        .minus(part.data().orElse(Field.ZERO)))
                .flatMap(residual -> Symbolic.symbols(left.pull(residual)).stream())
                .anyMatch(symbol -> symbol.kind() == Symbol.Kind.UNKNOWN && symbol.spaceOrder() > 1);
        return conducts
                ? problem.with("boundary.left", condition)
                : Manufactured.withFirstFaces(problem, cube, condition);
    }

    /** Whatever data the plugin states are replaced by those that fit the solution. */
    @Override
    final void converges(Context setting, BuiltInType neighbour) {
        BoundaryCondition made = made(setting);
        double[] scale = meanAndSpread(setting, made);
        FittedCondition fitting = new FittedCondition(setting, solution(setting, made), scale[1]);
        Lcbc lcbc = lcbc(context -> fitting.of(plugin().create(context)));
        Problem problem = problem(setting, neighbour);
        Map<String, Variable> variables = new HashMap<>();
        FittedCondition.variables(made)
                .values()
                .forEach(each -> variables.put(each.sharedName().orElse(each.name()), each));
        String steep = made.isPlain()
                ? ""
                : " If the condition is steep or not smooth between "
                        + Arrays.stream(range(setting))
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(" and ")) + ", override range().";
        try {
            Convergence.verify(setting.order(), 1, Convergence.ROUGH, level -> {
                Solution solution = lcbc.solve(problem.cells(Arrays.stream(Manufactured.cells(setting))
                        .map(n -> n << level)
                        .toArray()));
                double size = Math.max(scale[1], Math.abs(scale[0]) / 2);
                double error = solution.maxError().orElseThrow() / size;
                for (Map.Entry<String, Double> value : solution.variables().entrySet()) {
                    // The rate of a variable of second order is listed too, and is not compared.
                    Variable variable = variables.get(value.getKey().replaceFirst(".*\\.", ""));
                    if (variable != null) {
                        double exact = fitting.course(variable).value(new double[0], solution.time());
                        error = Math.max(
                                error,
                                Math.abs(value.getValue() - exact)
                                        / Math.max(Math.max(1, size), Math.abs(FittedCondition.start(variable))));
                    }
                }
                return error;
            });
        } catch (AssertionError | NumericalException failure) {
            throw new AssertionError(failure.getMessage() + steep, failure);
        }
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        List<Context> settings = new ArrayList<>(coverage.eachDimension());
        coverage.eachKind().stream()
                .skip(1)
                .filter(setting -> !made(setting).isPlain())
                .forEach(settings::add);
        for (Parameter<?> parameter : Meaning.variable(plugin())) {
            checks.add(check(
                    "parameter " + parameter.name(),
                    () -> Meaning.isHonoured(parameter, settings, this::solveWithOwnData)));
        }
        for (Context setting : settings) {
            checks.add(check("statement", setting, () -> agreesWithStatement(setting)));
        }
        return checks;
    }

    /** A condition that states no data gets fixed ones, which do not adapt to it as the exact solution's would. */
    private double[] solveWithOwnData(Context setting, UnaryOperator<Context> change) {
        Lcbc lcbc = lcbc(context -> FittedCondition.mapParts(
                plugin().create(change.apply(context)),
                part -> part.equalTo(part.data().orElse(Field.ONE))));
        return Meaning.solve(lcbc, problem(setting, BuiltInType.DIRICHLET), setting);
    }

    private void agreesWithStatement(Context setting) {
        String statement = Meaning.required(statement(setting));
        Map<String, Variable> variables = FittedCondition.variables(made(setting));
        Map<String, String> equations = new HashMap<>(equations(setting));
        rates(setting).forEach((name, rate) -> equations.put(name, name + "_t = " + rate));
        assertEquals(
                variables.keySet(), equations.keySet(), "The plugin's variables, and those in rates() and equations()");
        StatedCondition withVariables = new StatedCondition(List.copyOf(variables.values()));
        Lcbc lcbc = lcbc(context -> FittedCondition.mapParts(plugin().create(context), part -> {
                    if (part.data().isEmpty()) {
                        throw new InputException(
                                "The condition has no data. Call equalTo(), or give them in arguments().");
                    }
                    return part;
                }))
                .withPlugin(withVariables);
        List<Map<String, Object>> parts = new ArrayList<>();
        List<String> formulas = variables.keySet().stream()
                .map(name -> equations.getOrDefault(name, ""))
                .toList();
        Function<String, Object> next = equation ->
                equations.isEmpty() ? equation : withVariables.choice(equation, parts.isEmpty() ? formulas : List.of());
        new TreeMap<>(parts(setting))
                .forEach((region, equation) -> parts.add(Map.of("where", region, "condition", next.apply(equation))));
        parts.add(Map.of("condition", next.apply(statement)));
        Problem problem = problem(setting, BuiltInType.DIRICHLET);
        Problem stated = withFaces(problem, setting, made(setting), parts);
        for (Variable variable : variables.values()) {
            Field value = variable.isField() ? Field.wallField(variable.name()) : Field.variable(variable.name());
            stated = stated.with("parameters." + variable.name(), value)
                    .with("parameters." + variable.name() + "_t", value.timeDerivative())
                    .with(
                            "parameters." + variable.name() + "_tt",
                            value.timeDerivative().timeDerivative());
        }
        Meaning.agree(Meaning.solve(lcbc, stated, setting), Meaning.solve(lcbc, problem, setting), statement);
    }
}
