package org.lcbc.engine.space;

import java.util.List;
import java.util.Objects;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.Ghosts;

/** The semi-discrete system: interior differences joined to ghost stencils and data. */
public final class Discretization implements SemiDiscreteSystem {
    private final Ingredients parts;
    private final Scheme scheme;
    private final Ghosts ghosts;
    private final Kernel kernel;

    public Discretization(Ingredients parts, Scheme scheme) {
        this.parts = parts;
        this.scheme = scheme;
        ghosts = new Ghosts(parts.problem(), parts.data(), scheme.closures(), scheme.broken(), parts.warnings());
        kernel = parts.problem().model().method().kernel().value().bind(parts.coefficients());
    }

    public Ingredients parts() {
        return parts;
    }

    public Scheme scheme() {
        return scheme;
    }

    public Ghosts ghosts() {
        return ghosts;
    }

    @Override
    public EquationKind kind() {
        return parts.problem().model().kind();
    }

    @Override
    public Grid grid() {
        return parts.problem().grid();
    }

    @Override
    public int order() {
        return 2 * grid().halo();
    }

    @Override
    public Spectrum spectrum() {
        return parts.spectrum();
    }

    @Override
    public double[] newArray() {
        return new double[grid().size()];
    }

    @Override
    public double[] initial(int derivative) {
        double[] u = parts.initial().apply(Objects.checkIndex(derivative, kind().timeDerivatives()));
        fillGhosts(u, Moment.derivative(0, derivative));
        return u;
    }

    @Override
    public boolean startsRough() {
        return parts.startsRough();
    }

    @Override
    public void fillGhosts(double[] u, Moment data) {
        ghosts.fill(u, data);
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        Sum source = new Sum();
        addSource(source, 1, data);
        kernel.apply(order(), 1, u, source, out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        kernel.combine(sum, out);
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return new ShiftedSystem(this, shift).solver();
    }

    @Override
    public boolean isDissipative() {
        return scheme.dissipation() > 0;
    }

    /** The standard strength, 1 / (sqrt(d) 2^(2p+2)), is half of what the interior of the wave scheme can bear. */
    @Override
    public void dissipate(double[] u, double[] change, double dt) {
        kernel.dissipate(dt * scheme.dissipation() / (Math.sqrt(grid().dimension()) * (4 << order())), change, u);
    }

    @Override
    public void warn(String message) {
        parts.warnings().add(message);
    }

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public void addSource(Sum sum, double scale, Moment data) {
        parts.source().addTo(sum, scale, data);
    }

    @Override
    public List<double[]> sourceShapes() {
        return parts.source().shapes();
    }
}
