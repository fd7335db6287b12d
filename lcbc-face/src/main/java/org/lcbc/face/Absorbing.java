package org.lcbc.face;

import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.field.Field;

/** The absorbing condition of first order, c u_t + (A n) . grad u + c^2 kappa u / 2 = 0, for the equation's matrix A and the
 * speed c across the wall. Where the wall is concave its curvature kappa is left out, since it would feed a growing mode. */
public final class Absorbing implements BoundaryPlugin {

    @Override
    public String name() {
        return "absorbing";
    }

    @Override
    public String description() {
        return "lets waves leave: u_t + c*u_n + c*curvature*u/2 = 0";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.WAVE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field u = Field.unknown();
        Field squaredSpeed = Field.ZERO;
        Field flux = Field.ZERO;
        for (int i = 0; i < context.dimension(); i++) {
            for (int j = 0; j < context.dimension(); j++) {
                Field conormal = Field.normal(i).times(Field.diffusivity(i, j));
                squaredSpeed = squaredSpeed.plus(conormal.times(Field.normal(j)));
                flux = flux.plus(conormal.times(u.derivative(j)));
            }
        }
        Field spreading = squaredSpeed.times(Field.curvature().max(Field.ZERO)).times(0.5);
        return BoundaryCondition.of(
                        squaredSpeed.sqrt().times(u.timeDerivative()).plus(flux).plus(spreading.times(u)))
                .equalTo(Field.ZERO);
    }
}
