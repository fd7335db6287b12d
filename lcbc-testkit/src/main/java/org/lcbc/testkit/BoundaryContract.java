package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Parameter;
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
 * <p>A condition that is not plain is tried on a solution between 1 and 3, and for waves on an orthogonal grid. Its variables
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

    private static Field solution(Context setting, BoundaryCondition made) {
        return Manufactured.solution(setting).plus(made.isPlain() ? 0 : 2);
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
                ? problem.with("initial.u", 2)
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
        Lcbc lcbc = lcbc(context -> FittedCondition.of(plugin().create(context), solution(setting, made), setting));
        Problem problem = problem(setting, neighbour);
        Map<String, Double> initials = FittedCondition.initials(made);
        Convergence.verify(setting.order(), 1, level -> {
            Solution solution = lcbc.solve(problem.cells(Arrays.stream(Manufactured.cells(setting))
                    .map(n -> n << level)
                    .toArray()));
            double error = solution.maxError().orElseThrow();
            for (Map.Entry<String, Double> variable : solution.variables().entrySet()) {
                double initial =
                        Objects.requireNonNull(initials.get(variable.getKey().replaceFirst(".*\\.", "")));
                double exact = FittedCondition.course(initial, setting.kind()).value(new double[0], solution.time());
                error = Math.max(error, Math.abs(variable.getValue() - exact) / Math.max(1, Math.abs(initial)));
            }
            return error;
        });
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
        Map<String, Double> initials = FittedCondition.initials(made(setting));
        Map<String, String> rates = rates(setting);
        assertEquals(initials.keySet(), rates.keySet(), "The plugin's variables, and those in rates()");
        StatedCondition withVariables = new StatedCondition(initials);
        Lcbc lcbc = lcbc(context -> FittedCondition.mapParts(plugin().create(context), part -> {
                    if (part.data().isEmpty()) {
                        throw new InputException(
                                "The condition has no data. Call equalTo(), or give them in arguments().");
                    }
                    return part;
                }))
                .withPlugin(withVariables);
        List<Map<String, Object>> parts = new ArrayList<>();
        List<String> formulas = initials.keySet().stream()
                .map(name -> rates.getOrDefault(name, ""))
                .toList();
        Function<String, Object> next = equation ->
                rates.isEmpty() ? equation : withVariables.choice(equation, parts.isEmpty() ? formulas : List.of());
        new TreeMap<>(parts(setting))
                .forEach((region, equation) -> parts.add(Map.of("where", region, "condition", next.apply(equation))));
        parts.add(Map.of("condition", next.apply(statement)));
        Problem problem = problem(setting, BuiltInType.DIRICHLET);
        Problem stated = withFaces(problem, setting, made(setting), parts);
        for (String name : initials.keySet()) {
            stated = stated.with("parameters." + name, Field.variable(name));
        }
        Meaning.agree(Meaning.solve(lcbc, stated, setting), Meaning.solve(lcbc, problem, setting), statement);
    }
}
