package org.lcbc.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/**
 * The suite for an operator. Besides the checks of {@link PluginContract}, each number and field among its parameters
 * must affect the solution, its source included, and it must agree with {@link #statement}.
 */
public abstract class OperatorContract extends PluginContract<Operator> {
    /** For test classes. */
    protected OperatorContract() {
        super(OperatorPlugin.class, StandIn.OfOperator::new);
    }

    @Override
    protected abstract OperatorPlugin plugin();

    /**
     * What the plugin should mean with {@link #arguments}: the right side of the equation, as a formula such as
     * {@code "laplacian(u) - 4*u + 1"}. Only this can reveal a wrong sign or factor, since the source of a manufactured
     * solution would be wrong to match. Without it that check is skipped.
     */
    protected Optional<String> statement(Context setting) {
        return Optional.empty();
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        Map<String, Object> equation = choice(setting);
        equation.put("kind", setting.kind().toString());
        return Manufactured.curved(setting, BuiltInType.ROBIN.choice(setting.kind()), neighbour)
                .with("equation", equation);
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        for (Parameter<?> parameter : Meaning.variable(plugin())) {
            checks.add(check(
                    "parameter " + parameter.name(),
                    () -> Meaning.isHonoured(parameter, coverage.eachDimension(), this::solveWithOwnSource)));
        }
        for (Context setting : coverage.eachDimension()) {
            checks.add(check("statement", setting, () -> agreesWithStatement(setting)));
        }
        return checks;
    }

    private double[] solveWithOwnSource(Context setting, UnaryOperator<Context> change) {
        Lcbc lcbc = lcbc(context -> plugin().create(change.apply(context)));
        return Meaning.solve(lcbc, problem(setting, BuiltInType.DIRICHLET), setting);
    }

    private void agreesWithStatement(Context setting) {
        String statement = Manufactured.leftSide(setting.kind()) + " = " + Meaning.required(statement(setting));
        Lcbc lcbc = lcbc(plugin()::create);
        Problem problem = problem(setting, BuiltInType.DIRICHLET);
        Meaning.agree(
                Meaning.solve(lcbc, problem.equation(statement), setting),
                Meaning.solve(lcbc, problem, setting),
                statement);
    }
}
