package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.Amplitude;
import org.lcbc.engine.data.NonFinite;
import org.lcbc.engine.data.ProblemData;
import org.lcbc.engine.data.RecentArrays;
import org.lcbc.engine.data.SeparatedData;
import org.lcbc.engine.data.SpreadField;
import org.lcbc.engine.data.TimeDerivatives;
import org.lcbc.engine.data.TimeSpreading;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/**
 * The right sides of the compatibility conditions at every site, for an equation of order q in time. These are R and S
 * of the paper's equations (44) and (60), from (38) and (41):
 *
 * <pre>R_nu = d_t^(q nu) g - sum over n &lt; nu of B Q^(nu - 1 - n) d_t^(q n) f</pre>
 *
 * With constant damping b, d_t^2 + b d_t stands for d_t^2. Terms of g and f that separate become components: a fixed table times a time derivative of an amplitude. Only the
 * remainder is evaluated at each step. For waves, time derivatives above order 2p + 1 are left out, since they change
 * no ghost at the order of the scheme.
 */
public final class BoundaryData {
    /** Weights above this cancel, and corners would magnify the rounding that a plain sum leaves. */
    private static final double CANCELLING = 8;

    /** A table, which is made on first use, times an amplitude to which the equation's time operator is applied so many times. */
    final class Component {
        private final Amplitude amplitude;
        private final int level;
        private final Consumer<double[]> recipe;

        Component(Amplitude amplitude, int level, Consumer<double[]> recipe) {
            this.amplitude = amplitude;
            this.level = level;
            this.recipe = recipe;
        }

        double coefficient(Moment moment) {
            double sum = 0;
            for (int j = 0; j < powers[level].length; j++) {
                sum += powers[level][j] * amplitude.at(moment, q * level - j, highest);
            }
            return sum;
        }
    }

    /** Adds a wall's data, with every q-th time derivative from some order on, to consecutive blocks of a table. */
    private interface Levels {
        void add(double t, int order, int count, double[] table, int start);
    }

    private final MappedProblem problem;
    private final Sites sites;
    private final int q;
    private final int highest;

    /** For each power n of the time operator, the weight of the derivative of order q n - j. */
    private final double[][] powers;

    private final List<Component> components;
    private final List<RecentArrays.Computation> remainders;
    private final RecentArrays recent;
    private final Set<Face> dropped;

    private BoundaryData(
            MappedProblem problem,
            List<Component> components,
            List<RecentArrays.Computation> remainders,
            Set<Face> dropped) {
        this.problem = problem;
        this.components = components;
        this.remainders = remainders;
        this.dropped = dropped;
        sites = new Sites(problem.grid());
        q = problem.timeDerivatives();
        highest = q == 2 ? 2 * problem.grid().halo() + 1 : Integer.MAX_VALUE;
        recent = new RecentArrays(sites.size(), problem.model().inputs(), this::fillRemainder);
        double damping = problem.damping();
        powers = new double[problem.grid().halo() + 1][];
        for (int n = 0; n < powers.length; n++) {
            powers[n] = new double[damping == 0 ? 1 : n + 1];
            powers[n][0] = 1;
            for (int j = 1; j < powers[n].length; j++) {
                powers[n][j] = powers[n][j - 1] * damping * (n + 1 - j) / j;
            }
        }
    }

    private void fillRemainder(double t, int order, double[] table) {
        Arrays.fill(table, 0);
        remainders.forEach(part -> part.fill(t, order, table));
        clearDropped(table);
    }

    public BoundaryData(MappedProblem problem, ProblemData data, Journal journal) {
        this(problem, new ArrayList<>(), new ArrayList<>(), Set.of());
        for (LinearWall wall : problem.linearWalls().values()) {
            addCondition(
                    wall,
                    Objects.requireNonNull(data.walls().get(wall.face())).get(0),
                    new NonFinite(problem, wall.key(), "the value", journal));
        }
        if (!problem.terms().source().isZero() && !problem.wallsWithPowers().isEmpty()) {
            addSource(data.source(), journal);
        }
    }

    /** How many time derivatives d_t^(q n) of an amplitude can matter, if n is at most {@code limit}. */
    private int levels(Amplitude amplitude, int limit) {
        return q == 0 || !amplitude.dependsOnTime() ? Math.min(1, limit + 1) : limit + 1;
    }

    private void addCondition(LinearWall wall, SeparatedData parts, NonFinite nonFinite) {
        Geometry geometry = problem.geometry();
        int last = wall.powers(problem.grid().halo()) - 1;
        Lattice lattice = sites.lattice(wall.face());

        for (int k = 0; k < parts.shapes().size(); k++) {
            double[] shape = new double[lattice.size()];
            add(geometry.sampler(List.of(parts.shapes().get(k).regular())), lattice, 0, 0, nonFinite, shape, 0);
            addRough(parts.shapes().get(k), wall.face(), 0, 0, shape, 0);
            Amplitude amplitude = parts.amplitudes().get(k);
            for (int nu = 0; nu < levels(parts.amplitudes().get(k), last); nu++) {
                int start = sites.start(wall.face(), nu);
                components.add(
                        new Component(amplitude, nu, table -> System.arraycopy(shape, 0, table, start, shape.length)));
            }
        }
        if (!parts.remainder().regular().isZero()) {
            var derivatives = new TimeDerivatives<>(parts.remainder().regular(), g -> g);
            // The derivatives of one moment are compiled together, since they share their costly functions.
            Map<List<Integer>, LatticeSampler> samplers = new HashMap<>();
            TimeSpreading inTime = parts.remainderInTime();
            Levels stated = (t, order, count, table, start) -> {
                LatticeSampler sampler = samplers.computeIfAbsent(
                        List.of(order, count),
                        key -> geometry.sampler(IntStream.range(0, count)
                                .mapToObj(nu -> derivatives.field(order + q * nu))
                                .toList()));
                add(sampler, lattice, t, order, nonFinite, table, start);
                for (int nu = 0; nu < count; nu++) {
                    addRough(parts.remainder(), wall.face(), t, order + q * nu, table, start + nu * lattice.size());
                }
            };
            RecentArrays.Computation spread = inTime.applyTo(lattice.size(), (t, order, out) -> {
                Arrays.fill(out, 0);
                stated.add(t, order, 1, out, 0);
            });
            double[] level = new double[lattice.size()];
            remainders.add((t, order, table) -> {
                int count = (int) IntStream.rangeClosed(0, last)
                        .filter(nu -> order + q * nu <= highest)
                        .count();
                if (!inTime.covers(t) && powers[1].length == 1) {
                    stated.add(t, order, count, table, sites.start(wall.face(), 0));
                    return;
                }
                for (int nu = 0; nu <= last; nu++) {
                    addPower(spread, nu, t, order, level, table, sites.start(wall.face(), nu));
                }
            });
        }
    }

    private void addRough(SpreadField field, Face face, double t, int order, double[] table, int start) {
        if (field.isRough() && sites.lattice(face).size() > 0) {
            sites.addFromNodes(face, field.wideAddition(t, order), table, start);
        }
    }

    /** Adds each of a sampler's fields to its own block of a table. */
    private static void add(
            LatticeSampler sampler,
            Lattice lattice,
            double t,
            int order,
            NonFinite nonFinite,
            double[] table,
            int start) {
        int size = lattice.size();
        sampler.sample(lattice, t, (worker, field, first, count, values) -> {
            for (int i = 0; i < count; i++) {
                table[start + field * size + first + i] += Double.isFinite(values[i])
                        ? values[i]
                        : nonFinite.at(order + field, lattice.point(first + i, t));
            }
        });
    }

    private void addSource(SeparatedData parts, Journal journal) {
        Map<Face, SourceOnWall> walls = new LinkedHashMap<>();
        problem.wallsWithPowers()
                .forEach(wall -> walls.put(
                        wall.face(),
                        new SourceOnWall(wall, sites.lattice(wall.face()), NonFinite.ofSource(problem, journal))));

        for (int k = 0; k < parts.shapes().size(); k++) {
            Field shape = parts.shapes().get(k).regular();
            Map<Face, double[]> values = new LinkedHashMap<>();
            walls.forEach((face, wall) -> {
                double[] blocks = new double[wall.powers * sites.lattice(face).size()];
                wall.subtract(wall.compile(shape, 0), 0, 0, blocks, 0);
                values.put(face, blocks);
            });
            Amplitude amplitude = parts.amplitudes().get(k);
            for (int level = 0;
                    level < levels(parts.amplitudes().get(k), problem.grid().halo() - 1);
                    level++) {
                int n = level;
                components.add(new Component(
                        amplitude,
                        n,
                        table -> values.forEach((face, blocks) -> {
                            int length = blocks.length - n * sites.lattice(face).size();
                            if (length > 0) {
                                System.arraycopy(blocks, 0, table, sites.start(face, n + 1), length);
                            }
                        })));
            }
        }
        if (!parts.remainder().regular().isZero()) {
            var inTime = new TimeDerivatives<>(parts.remainder().regular(), f -> f);
            walls.forEach((face, wall) -> {
                for (int level = 0; level < wall.powers; level++) {
                    addSourceRemainder(parts, inTime, face, wall, level);
                }
            });
        }
    }

    /** The terms of the source's remainder that are differentiated q times a level in time. */
    private void addSourceRemainder(
            SeparatedData parts, TimeDerivatives<?> inTime, Face face, SourceOnWall wall, int level) {
        var derivatives = inTime.compiledBy(f -> wall.compile(f, level));
        double[] blocks = new double[(wall.powers - level) * sites.lattice(face).size()];
        RecentArrays.Computation taken = parts.remainderInTime().applyTo(blocks.length, (t, order, out) -> {
            Arrays.fill(out, 0);
            wall.subtract(derivatives.get(order), order, t, out, 0);
        });
        remainders.add(
                (t, order, table) -> addPower(taken, level, t, order, blocks, table, sites.start(face, level + 1)));
    }

    /** Adds to a table a power of the time operator on a time derivative of some data, given room for them. */
    private void addPower(
            RecentArrays.Computation data, int power, double t, int order, double[] room, double[] table, int start) {
        for (int j = 0; j < powers[power].length; j++) {
            if (order + q * power - j <= highest) {
                data.fill(t, order + q * power - j, room);
                for (int i = 0; i < room.length; i++) {
                    table[start + i] += powers[power][j] * room[i];
                }
            }
        }
    }

    public Sites sites() {
        return sites;
    }

    List<Component> components() {
        return components;
    }

    public boolean isZero() {
        return components.isEmpty() && remainders.isEmpty();
    }

    /** These data, with R_nu zero on some faces for every nu above 0. */
    public BoundaryData withoutCompatibility(Set<Face> faces) {
        return faces.isEmpty() ? this : new BoundaryData(problem, components, remainders, faces);
    }

    /** A new table of one component. */
    double[] table(Component component) {
        double[] table = new double[sites.size()];
        component.recipe.accept(table);
        clearDropped(table);
        return table;
    }

    private void clearDropped(double[] table) {
        for (Face face : dropped) {
            Arrays.fill(
                    table,
                    sites.start(face, 1),
                    sites.start(face, problem.grid().halo() + 1),
                    0);
        }
    }

    /**
     * A new table of R_nu - B Q^nu u at the start, for a time derivative of the data and the initial data that go with it.
     * The last power of each wall is left out.
     */
    public double[] mismatch(Field initial, int derivative) {
        double[] table = table(Moment.derivative(0, derivative));
        for (LinearWall wall : initial.isZero() ? List.<LinearWall>of() : problem.wallsWithPowers()) {
            NonFinite nonFinite = new NonFinite(problem, "initial", "the initial state", new Journal());
            SourceOnWall powers = new SourceOnWall(wall, sites.lattice(wall.face()), nonFinite);
            powers.subtract(powers.compile(initial, 0), 1, 0, table, sites.start(wall.face(), 0));
        }
        return table;
    }

    /** A new table whose R_nu is the R_(nu - shift) of another, and zero where that would be a negative power. */
    public double[] shifted(double[] table, int shift) {
        double[] shifted = new double[table.length];
        for (LinearWall wall : problem.linearWalls().values()) {
            int powers = wall.powers(problem.grid().halo()) - shift;
            int start = sites.start(wall.face(), 0);
            System.arraycopy(
                    table,
                    start,
                    shifted,
                    sites.start(wall.face(), shift),
                    sites.start(wall.face(), Math.max(0, powers)) - start);
        }
        clearDropped(shifted);
        return shifted;
    }

    /** The values of some rows on the table: at some times, and so many more over the run, or fewer if that takes formulas. Each row has weights on one rank only, and all ranks get its values. */
    public List<double[]> sample(List<SparseRow> rows, double[] also, int times) {
        Function<double[], double[]> read =
                table -> rows.stream().mapToDouble(row -> row.dot(table, 0)).toArray();
        List<double[]> parts =
                components.stream().map(c -> read.apply(table(c))).toList();
        double[] table = new double[hasRemainder() ? sites.size() : 0];
        List<double[]> samples = new ArrayList<>();
        double[] spread = problem.model().sampleTimes(hasRemainder() ? 8 : times);
        for (double t :
                DoubleStream.concat(Arrays.stream(spread), Arrays.stream(also)).toArray()) {
            double[] values = new double[rows.size()];
            if (hasRemainder()) {
                problem.geometry().partition().group().together(() -> fillRemainder(t, 0, table));
                values = read.apply(table);
            }
            for (int c = 0; c < parts.size(); c++) {
                addMultiple(values, components.get(c).coefficient(Moment.at(t)), parts.get(c));
            }
            problem.geometry().partition().merge(values);
            samples.add(values);
        }
        return samples;
    }

    boolean hasRemainder() {
        return !remainders.isEmpty();
    }

    /** Overwrites a table with the part of the data that does not separate. */
    void remainder(Moment moment, double[] table) {
        Arrays.fill(table, 0);
        if (hasRemainder()
                && IntStream.range(0, moment.terms())
                        .anyMatch(term -> moment.order(term) == 0 && Math.abs(moment.weight(term)) > CANCELLING)) {
            CompensatedSum.addTo(moment.terms(), moment::weight, term -> recent.get(moment, term), table);
            return;
        }
        for (int term = 0; hasRemainder() && term < moment.terms(); term++) {
            addMultiple(table, moment.weight(term), recent.get(moment, term));
        }
    }

    /** A new table of all the data. This is slow; filling ghosts does not need it. */
    public double[] table(Moment moment) {
        double[] table = new double[sites.size()];
        remainder(moment, table);
        for (Component component : components) {
            addMultiple(table, component.coefficient(moment), table(component));
        }
        return table;
    }

    public static void addMultiple(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
