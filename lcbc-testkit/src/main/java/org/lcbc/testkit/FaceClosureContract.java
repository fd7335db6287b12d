package org.lcbc.testkit;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.status.Experimental;
import org.lcbc.app.Problem;

/**
 * The suite for a face closure. Besides the checks of {@link PluginContract}, its ghosts and those of its alternatives
 * must be exact for polynomials of the scheme's degree, and {@link GhostRule#solve} must agree with its weights.
 */
@Experimental
public abstract class FaceClosureContract extends PluginContract<FaceClosure> {
    private final ClosureChecks<FaceClosure> shared =
            new ClosureChecks<>(this, "method.face", FaceClosure::alternatives);

    /** For test classes. */
    protected FaceClosureContract() {
        super(FaceClosurePlugin.class, StandIn.OfFaceClosure::new);
    }

    @Override
    protected abstract FaceClosurePlugin plugin();

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        return shared.problem(setting, neighbour);
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        return shared.checks(coverage);
    }
}
