package org.lcbc.api.closure;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.status.Experimental;

/**
 * The neighbourhood of one boundary node, which a closure fits with a polynomial of degree 2p in each variable.
 *
 * <p>Everything is in index units, with the node at the origin, and axes turned so that the domain lies on the positive
 * side of each wall. Series have degree 2p. A wall's operator B is either the identity, or has the coefficient 1 on the
 * derivative across the wall. Immutable.
 */
@Experimental
public final class Patch {
    private final int halfWidth;
    private final LocalOperator operator;
    private final Map<Integer, LocalOperator> walls;
    private final Map<Integer, LocalOperator> stiff;
    private final List<int[]> targets;
    private final boolean homogeneous;
    private final double leastSkewness;

    /** A patch of half-width p, with the operator Q, the operator B across each walled axis, and the ghosts to find. */
    public Patch(int halfWidth, LocalOperator operator, Map<Integer, LocalOperator> walls, List<int[]> targets) {
        this(halfWidth, operator, walls, Map.of(), targets, false, 0);
    }

    private Patch(
            int halfWidth,
            LocalOperator operator,
            Map<Integer, LocalOperator> walls,
            Map<Integer, LocalOperator> stiff,
            List<int[]> targets,
            boolean homogeneous,
            double leastSkewness) {
        this.leastSkewness = leastSkewness;
        this.homogeneous = homogeneous;
        this.halfWidth = halfWidth;
        this.operator = operator;
        this.walls = new TreeMap<>(walls);
        this.stiff = stiff;
        this.targets = List.copyOf(targets);
    }

    /** The same patch, where g on its walls and the source are known to be zero. */
    public Patch withoutData() {
        return new Patch(halfWidth, operator, walls, stiff, targets, true, leastSkewness);
    }

    /** The same patch, which reports at least a given {@link #skewness}. With one value along a wall, the weights vary smoothly there. */
    public Patch withSkewness(double least) {
        return new Patch(halfWidth, operator, walls, stiff, targets, homogeneous, least);
    }

    /** The same patch, where the Dirichlet wall across an axis stands for a stiff Robin wall with the given {@link #wholeCondition}. */
    public Patch withStiffWall(int axis, LocalOperator whole) {
        Map<Integer, LocalOperator> more = new TreeMap<>(stiff);
        more.put(axis, whole);
        return new Patch(halfWidth, operator, walls, more, targets, homogeneous, leastSkewness);
    }

    /** Odd and even reflection, if there are no data and the symmetry of Q and each B makes it exact. */
    public Optional<GhostRule> reflection() {
        return homogeneous && stiff.isEmpty() ? Reflection.of(this) : Optional.empty();
    }

    /** The number of axes. */
    public int dimension() {
        return operator.dimension();
    }

    /** p: half the order. */
    public int halfWidth() {
        return halfWidth;
    }

    /** Q. */
    public LocalOperator operator() {
        return operator;
    }

    /** The axes that end in a wall here, in rising order. */
    public List<Integer> walls() {
        return List.copyOf(walls.keySet());
    }

    /** B on the wall across an axis. */
    public LocalOperator condition(int axis) {
        return Objects.requireNonNull(walls.get(axis), "no wall across this axis");
    }

    /**
     * The operator that the wall's data belong to. It is the {@link #condition}, except on a stiff Robin wall. That is closed as a
     * Dirichlet wall, whose nodes the framework has set, and this is nearly the identity, with small first derivatives. Rows that leave
     * those out are of second order.
     */
    public LocalOperator wholeCondition(int axis) {
        return stiff.getOrDefault(axis, condition(axis));
    }

    /** The offsets of the ghosts to find. The arrays must not be changed. */
    public List<int[]> targets() {
        return targets;
    }

    /** The exponents of the polynomial's monomials. A {@link Constraint} numbers them as this box does. */
    public Box monomials() {
        return Box.cube(dimension(), 0, 2 * halfWidth);
    }

    /** The order of the derivatives of u in a datum. */
    public int order(Datum datum) {
        return datum.totalDerivative()
                + 2 * datum.power()
                + condition(datum.wall()).order();
    }

    /** Whether Q is close to a Cartesian Laplacian here, and each B close to Dirichlet's or Neumann's. */
    public boolean isMild() {
        double departure = skewness();
        for (int axis = 0; axis < dimension(); axis++) {
            departure += Math.abs(operator.value(axis)) / (10 * operator.value(axis, axis));
            for (int wall : walls.keySet()) {
                LocalOperator b = condition(wall);
                departure += b.order() == 0 ? 0 : Math.abs(axis == wall ? b.value() / 10 : b.value(axis));
            }
        }
        return departure < 0.05 && !isElongated();
    }

    /** The largest ratio of a cell's width across a wall to its width along it, as Q measures them. */
    public double elongation() {
        double square = 0;
        for (int wall : walls.keySet()) {
            for (int axis = 0; axis < dimension(); axis++) {
                square = Math.max(square, operator.value(axis, axis) / operator.value(wall, wall));
            }
        }
        return Math.sqrt(square);
    }

    /**
     * Whether the compatibility conditions alone are a poor guide across a wall. They find the derivatives across it by
     * subtracting those along it, which magnifies errors by the elongation to the power 2p.
     */
    public boolean isElongated() {
        return halfWidth > 1 && Math.pow(elongation(), 2 * halfWidth) > 5000;
    }

    /** The largest |c_kl| / sqrt(c_kk c_ll): for the Laplacian, the cosine of the grid's angle. */
    public double skewness() {
        double skewness = leastSkewness;
        for (int k = 0; k < dimension(); k++) {
            for (int l = 0; l < k; l++) {
                double diagonal = Math.sqrt(operator.value(k, k)) * Math.sqrt(operator.value(l, l));
                skewness = Math.max(skewness, Math.abs(operator.value(k, l)) / (2 * diagonal));
            }
        }
        return skewness;
    }
}
