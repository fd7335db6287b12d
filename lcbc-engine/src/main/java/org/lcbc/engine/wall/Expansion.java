package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.SeriesSampler;
import org.lcbc.api.field.Taylor;
import org.lcbc.engine.data.NonFinite;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/** Expands Q and the walls' operators about boundary points, in index units. Not thread-safe. */
public final class Expansion {
    private final MappedProblem problem;
    private final List<Integer> signs;
    private final List<Face> faces;
    private final List<LinearWall> walls;
    private final SeriesSampler sampler;

    /** By owner: what becomes of a term that is not finite. */
    private final List<NonFinite> nonFinite = new ArrayList<>();

    private final List<Field> fields = new ArrayList<>();

    /** For each field: the axes of its derivative, and its owner, which is 0 for Q and then counts the walls. */
    private final List<int[]> derivatives = new ArrayList<>();

    private final List<Integer> owners = new ArrayList<>();

    /** Along a region. A one-sided rule knows no Q, and at a corner no condition either, so those are not expanded for it. */
    public Expansion(MappedProblem problem, Region region, Journal journal) {
        this(
                problem,
                region.oneSided() ? Operator.zero().plusLaplacian(Field.ONE) : problem.terms(),
                region.signs(),
                region.faces(),
                region.oneSided() && region.faces().size() > 1 ? List.of() : region.walls(),
                journal,
                2 * problem.grid().halo());
    }

    /** Of the real Q and the conditions of a region's linear walls, whatever closes them. */
    public static Expansion ofEquation(MappedProblem problem, Region region) {
        return new Expansion(
                problem,
                problem.terms(),
                region.signs(),
                region.faces(),
                region.walls(),
                new Journal(),
                2 * problem.grid().halo());
    }

    Expansion(
            MappedProblem problem,
            Operator terms,
            List<Integer> signs,
            List<Face> faces,
            List<LinearWall> walls,
            Journal journal,
            int degree) {
        this.problem = problem;
        this.faces = faces;
        this.signs = signs;
        this.walls = walls;
        nonFinite.add(new NonFinite(problem, "equation", "a coefficient or the mapping", journal));
        walls.forEach(wall -> nonFinite.add(new NonFinite(problem, wall.key(), "a coefficient", journal)));
        int d = signs.size();
        for (int k = 0; k < d; k++) {
            for (int l = k; l < d; l++) {
                add(0, terms.secondDerivative(k, l).times(k == l ? 1 : 2), k, l);
            }
            add(0, terms.derivative(k), k);
        }
        add(0, terms.value());
        for (int w = 0; w < walls.size(); w++) {
            add(w + 1, walls.get(w).value());
            for (int k = 0; k < d; k++) {
                add(w + 1, walls.get(w).slopes().get(k), k);
            }
        }
        double[] scales = new double[d];
        Arrays.setAll(scales, axis -> (double) signs.get(axis) / problem.grid().cells(axis));
        sampler = new SeriesSampler(fields, problem.geometry().resolution(), scales, degree);
    }

    private void add(int owner, Field field, int... axes) {
        if (!field.isZero()) {
            fields.add(field.times(Arrays.stream(axes).map(signs::get).reduce(1, (a, b) -> a * b)));
            derivatives.add(axes);
            owners.add(owner);
        }
    }

    /** Whether the operators can change along an axis. */
    boolean variesAlong(int axis) {
        return fields.stream().anyMatch(field -> field.dependsOn(axis));
    }

    public void expand(double[] point) {
        sampler.expand(point);
        for (int k = 0; k < fields.size(); k++) {
            double[] terms = sampler.terms(k);
            for (int term = 0; term < terms.length; term++) {
                if (!Double.isFinite(terms[term])) {
                    int owner = owners.get(k);
                    // A wall's coefficients are never differentiated across it, so those terms are not read.
                    boolean unread = owner > 0
                            && sampler.series(k)
                                            .exponent(
                                                    term,
                                                    walls.get(owner - 1).face().axis())
                                    > 0;
                    terms[term] = unread ? 0 : nonFinite.get(owner).at(term, point);
                }
            }
        }
        for (int w = 0; w < walls.size(); w++) {
            if (walls.get(w).isStiff()) {
                freezeIfUnresolved(w);
            }
        }
    }

    /**
     * The coefficients of a stiff wall go with the inverse of its Biot number. If that changes within a cell, their series diverge on the patch,
     * so they keep only their values. That leaves an error of their own small size.
     */
    private void freezeIfUnresolved(int wall) {
        int across = walls.get(wall).face().axis();
        int[] own = IntStream.range(0, fields.size())
                .filter(k -> owners.get(k) == wall + 1)
                .toArray();
        boolean diverges = Arrays.stream(own)
                .filter(k -> Arrays.equals(derivatives.get(k), new int[] {across}))
                .anyMatch(k -> IntStream.range(1, sampler.terms(k).length)
                                .filter(term -> sampler.series(k).exponent(term, across) == 0)
                                .mapToDouble(term -> Math.abs(sampler.terms(k)[term]))
                                .sum()
                        > Math.abs(sampler.terms(k)[0]));
        if (diverges) {
            Arrays.stream(own).mapToObj(sampler::terms).forEach(terms -> Arrays.fill(terms, 1, terms.length, 0));
        }
    }

    /** Q for 0, and then the operator of each wall. Terms that are rounding noise are left out. */
    LocalOperator operator(int owner) {
        LocalOperator operator = LocalOperator.zero(signs.size());
        for (int k = 0; k < fields.size(); k++) {
            if (owners.get(k) == owner && !isNoise(k)) {
                operator = operator.plus(sampler.series(k), derivatives.get(k));
            }
        }
        return operator;
    }

    private boolean isNoise(int field) {
        int[] axes = derivatives.get(field);
        double largest = 0;
        for (double term : sampler.terms(field)) {
            largest = Math.max(largest, Math.abs(term));
        }
        boolean diagonal = axes.length == 2 && axes[0] == axes[1];
        return axes.length > 0 && !diagonal && largest < 4e-15 * scale(field);
    }

    private double scale(int field) {
        if (owners.get(field) > 0) {
            return 1;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < fields.size(); k++) {
            int[] axes = derivatives.get(k);
            if (axes.length == 2 && axes[0] == axes[1]) {
                least = Math.min(least, sampler.terms(k)[0]);
            }
        }
        return least;
    }

    /** The coefficients of the operators. */
    List<Field> fields() {
        return fields;
    }

    /** The patch about the last point. On long cells, a closure may leave out the weights of data that are zero. */
    public Patch patch(List<int[]> targets) {
        return patch(targets, false);
    }

    /** The same, and if so asked on any cells. */
    Patch patch(List<int[]> targets, boolean dropsZeroData) {
        Map<Integer, LocalOperator> conditions = new HashMap<>();
        faces.forEach(face -> conditions.put(face.axis(), identity()));
        for (int w = 0; w < walls.size(); w++) {
            conditions.put(walls.get(w).face().axis(), walls.get(w).isStiff() ? identity() : operator(w + 1));
        }
        Patch patch = new Patch(problem.grid().halo(), operator(0), conditions, targets);
        for (int w = 0; w < walls.size(); w++) {
            patch = walls.get(w).isStiff()
                    ? patch.withStiffWall(walls.get(w).face().axis(), operator(w + 1))
                    : patch;
        }
        return walls.stream().allMatch(LinearWall::homogeneous) && (dropsZeroData || patch.isElongated())
                ? patch.withoutData()
                : patch;
    }

    /** A 128-bit digest of the expansion, rounded to 13 digits. Patches with equal digests share their weights. */
    public List<Long> digest() {
        int exponent = Math.getExponent(1.37 * scale(0));
        long first = exponent;
        long second = walls.stream().allMatch(LinearWall::homogeneous) ? 1 : 0;
        for (LinearWall wall : walls) {
            second = 2 * second + (wall.isStiff() ? 1 : 0);
        }
        for (int k = 0; k < fields.size(); k++) {
            double[] terms = sampler.terms(k);
            double unit = Math.scalb(1.0, owners.get(k) == 0 ? 43 - exponent : 43);
            long label = 4L * Arrays.hashCode(derivatives.get(k)) + owners.get(k);
            for (int term = 0; term < terms.length; term++) {
                double rounded = Math.rint(terms[term] * unit);
                if (rounded != 0) {
                    long bits = Double.doubleToLongBits(rounded);
                    first = mix(mix(first + (label << 16) + term) + bits);
                    second = mix(second ^ mix(bits) ^ first) + bits;
                }
            }
        }
        return List.of(first, second);
    }

    private static long mix(long x) {
        long y = (x ^ (x >>> 32)) * 0x9E3779B97F4A7C15L;
        y = (y ^ (y >>> 29)) * 0xD1B54A32D192ED03L;
        return y ^ (y >>> 32);
    }

    private LocalOperator identity() {
        return LocalOperator.zero(signs.size())
                .plus(Taylor.constant(signs.size(), 2 * problem.grid().halo(), 1));
    }
}
