package org.lcbc.testkit;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.status.Experimental;
import org.lcbc.app.Problem;

/**
 * The suite for a corner closure. Besides the checks of {@link PluginContract}, its ghosts and those of its alternatives
 * must be exact for polynomials of the scheme's degree, and {@link GhostRule#solve} must agree with its weights.
 */
@Experimental
public abstract class CornerClosureContract extends PluginContract<CornerClosure> {
    private final ClosureChecks<CornerClosure> shared =
            new ClosureChecks<>(this, "method.corner", CornerClosure::alternatives);

    /** For test classes. */
    protected CornerClosureContract() {
        super(CornerClosurePlugin.class, StandIn.OfCornerClosure::new);
    }

    @Override
    protected abstract CornerClosurePlugin plugin();

    @Override
    final Coverage coverage() {
        return new Coverage(plugin().capabilities(), List.of(2, 3), List.of(EquationKind.values()));
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        return shared.problem(setting, neighbour);
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        return shared.checks(coverage);
    }
}
