package org.lcbc.engine;

import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Optional;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Problems that several packages test. */
public final class Samples {
    public static final Field U = Field.unknown();
    public static final Operator LAPLACIAN = Operator.zero().plusLaplacian(Field.ONE);

    private Samples() {}

    /** Two unknowns on two sheared blocks, coupled in their equations and at nonlinear walls. */
    public static Sample reacting() {
        Field v = Field.unknown("v");
        Sample sample = new Sample(6, 7);
        sample.mapping = Mapping.of(X.plus(Y.times(0.2)), Y);
        sample.joint = Optional.of(InterfaceCondition.continuous());
        sample.operator = LAPLACIAN.plusSource(U.times(v).plus(v.derivative(1).sin()));
        sample.with(
                "top",
                BoundaryCondition.of(U.normalDerivative().plus(U.pow(3)).plus(v))
                        .equalTo(Field.ONE));
        sample.with("left", BoundaryCondition.of(U.minus(v.pow(2))).equalTo(Y));
        return sample.plus(
                "v",
                LAPLACIAN.plusSource(Field.unknown("u").pow(2)),
                BoundaryCondition.neumann(X).plusValue(Field.ONE));
    }
}
