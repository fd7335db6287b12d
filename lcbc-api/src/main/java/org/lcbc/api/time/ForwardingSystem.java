package org.lcbc.api.time;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.status.Experimental;

/**
 * A system that passes every call on to another. Extend it to watch or change a few calls; it will also forward the
 * methods of later releases.
 *
 * <p>No method calls another. Q is applied by {@link #apply}, by {@link #shifted} and by the {@link #kernel()}, and an
 * integrator may use any of them.
 */
@Experimental
public abstract class ForwardingSystem implements SemiDiscreteSystem {
    private final SemiDiscreteSystem delegate;

    /** Forwards to the given system. */
    protected ForwardingSystem(SemiDiscreteSystem delegate) {
        this.delegate = delegate;
    }

    @Override
    public EquationKind kind() {
        return delegate.kind();
    }

    @Override
    public boolean isGeneral() {
        return delegate.isGeneral();
    }

    @Override
    public SemiDiscreteSystem linearised(double[] u, Moment data) {
        return delegate.linearised(u, data);
    }

    @Override
    public Optional<LinearWave> linearWave() {
        return delegate.linearWave();
    }

    @Override
    public Grid grid() {
        return delegate.grid();
    }

    @Override
    public int order() {
        return delegate.order();
    }

    @Override
    public Spectrum spectrum() {
        return delegate.spectrum();
    }

    @Override
    public double[] newArray() {
        return delegate.newArray();
    }

    @Override
    public double[] initial(int derivative) {
        return delegate.initial(derivative);
    }

    @Override
    public boolean startsRough() {
        return delegate.startsRough();
    }

    @Override
    public void fillGhosts(double[] u, Moment data) {
        delegate.fillGhosts(u, data);
    }

    @Override
    public void fillGhosts(double[] u, double[] velocity, Moment data) {
        delegate.fillGhosts(u, velocity, data);
    }

    @Override
    public void apply(double[] u, double[] velocity, Moment data, double[] out) {
        delegate.apply(u, velocity, data, out);
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        delegate.apply(u, data, out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        delegate.combine(sum, out);
    }

    @Override
    public double norm(double[] u) {
        return delegate.norm(u);
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return delegate.shifted(shift);
    }

    @Override
    public WaveSolver shifted(double shift, double velocityWeight) {
        return delegate.shifted(shift, velocityWeight);
    }

    @Override
    public Linearisation linearisation(double[] u, double time) {
        return delegate.linearisation(u, time);
    }

    @Override
    public boolean isDissipative() {
        return delegate.isDissipative();
    }

    @Override
    public void dissipate(double[] u, double[] change, double dt) {
        delegate.dissipate(u, change, dt);
    }

    @Override
    public void warn(String message) {
        delegate.warn(message);
    }

    @Override
    public void report(Decision decision) {
        delegate.report(decision);
    }

    @Override
    public Kernel kernel() {
        return delegate.kernel();
    }

    /** Nothing is put off, so a subclass sees the result of each call. */
    @Override
    public void fuse(Runnable work) {
        work.run();
    }

    @Override
    public void sweep(GridSweep sweep) {
        delegate.sweep(sweep);
    }

    @Override
    public void addSource(Sum sum, double scale, Moment data) {
        delegate.addSource(sum, scale, data);
    }

    @Override
    public List<double[]> sourceShapes() {
        return delegate.sourceShapes();
    }
}
