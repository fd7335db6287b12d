package org.lcbc.face;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;

/** The traditional closure, {@link GhostRule#oneSided}, on every wall. It is here for comparison. */
public final class OneSidedFace implements FaceClosurePlugin {
    @Override
    public String name() {
        return "one-sided";
    }

    @Override
    public String description() {
        return "extrapolation without compatibility conditions, for comparison";
    }

    @Override
    public FaceClosure create(Context context) {
        return new FaceClosure() {
            @Override
            public List<Constraint> rows(Patch patch, int axis) {
                return CompatibilityRows.of(patch, axis, 0);
            }

            @Override
            public GhostRule close(Patch patch) {
                return GhostRule.oneSided(patch);
            }
        };
    }
}
