package org.lcbc.face;

import org.lcbc.api.Context;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;

/** The square face system of Al Hassanieh, Banks, Henshaw and Schwendeman: their conditions (43) and (59). */
public final class PublishedFace implements FaceClosurePlugin {
    @Override
    public String name() {
        return "published";
    }

    @Override
    public String description() {
        return "the square system of the LCBC paper";
    }

    @Override
    public FaceClosure create(Context context) {
        return new CompatibilityClosure(patch -> CompatibilityClosure.interpolating(patch, 0));
    }
}
