package org.lcbc.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/**
 * The suite for a boundary type. Besides the checks of {@link PluginContract}, each number and field among its
 * parameters must affect the solution, its data included, and it must agree with {@link #statement}.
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
     * that check is skipped.
     */
    protected Optional<String> statement(Context setting) {
        return Optional.empty();
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        return Manufactured.curved(setting, choice(setting), neighbour);
    }

    /** Whatever data the plugin states are replaced by those that fit the solution. */
    @Override
    final void converges(Context setting, BuiltInType neighbour) {
        Lcbc lcbc = lcbc(context -> {
            BoundaryCondition condition = plugin().create(context);
            return condition.equalTo(condition.applyTo(Manufactured.solution(setting), setting.dimension()));
        });
        Convergence.inSpace(lcbc, problem(setting, neighbour), Manufactured.cells(setting), setting.order());
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        for (Parameter<?> parameter : Meaning.variable(plugin())) {
            checks.add(check(
                    "parameter " + parameter.name(),
                    () -> Meaning.isHonoured(parameter, coverage.eachDimension(), this::solveWithOwnData)));
        }
        for (Context setting : coverage.eachDimension()) {
            checks.add(check("statement", setting, () -> agreesWithStatement(setting)));
        }
        return checks;
    }

    /** A condition that states no data gets fixed ones, which do not adapt to it as the exact solution's would. */
    private double[] solveWithOwnData(Context setting, UnaryOperator<Context> change) {
        Lcbc lcbc = lcbc(context -> {
            BoundaryCondition condition = plugin().create(change.apply(context));
            return condition.equalTo(condition.data().orElse(Field.ONE));
        });
        return Meaning.solve(lcbc, problem(setting, BuiltInType.DIRICHLET), setting);
    }

    private void agreesWithStatement(Context setting) {
        String statement = Meaning.required(statement(setting));
        Lcbc lcbc = lcbc(context -> {
            BoundaryCondition condition = plugin().create(context);
            if (condition.data().isEmpty()) {
                throw new InputException("The condition has no data. Call equalTo(), or give them in arguments().");
            }
            return condition;
        });
        Problem problem = problem(setting, BuiltInType.DIRICHLET);
        Problem stated = Manufactured.withFirstFaces(problem, Manufactured.warpedCube(setting.dimension()), statement);
        Meaning.agree(Meaning.solve(lcbc, stated, setting), Meaning.solve(lcbc, problem, setting), statement);
    }
}
