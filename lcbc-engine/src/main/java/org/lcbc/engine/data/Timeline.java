package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.IntervalSampler;
import org.lcbc.api.expression.Knots;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.field.Separation;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Switch;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Inputs;

/** When the source and the walls' data switch, and how fast they change, from their formulas. Not thread-safe. */
public final class Timeline {
    /** Of the whole run: how well a switch is located. */
    private static final double PRECISION = 1e-15;

    /** Below this share of its range, a term's variation over a step hides nothing. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A term that depends on time, with all of the space that it lives in, and its switches in time other than knots. */
    private record Term(Enclosure enclosure, Window window, Enclosure.Range range, List<Switch> switches) {
        Window during(double from, double to) {
            return window.with(Window.TIME, from, to);
        }
    }

    /** A field that depends on time, with the face of the nodal condition that it is a coefficient of, if any. */
    private record Datum(Field field, int part, Optional<Face> nodal) {}

    private final double end;
    private final Inputs inputs;
    private final List<Term> terms = new ArrayList<>();
    private final List<Knots> knots = new ArrayList<>();
    private final List<Datum> data = new ArrayList<>();

    /** Of all the unknowns of a problem. */
    public Timeline(List<MappedProblem> problems) {
        end = problems.get(0).end();
        inputs = problems.get(0).model().inputs();
        problems.forEach(this::add);
    }

    /** Of functions of time alone, and of the data in some feedbacks. The knots of smooth splines count as switches too. */
    Timeline(List<Field> amplitudes, List<Feedback> feedbacks, double end, Resolution resolution) {
        this.end = end;
        inputs = new Inputs(List.of());
        for (Field amplitude : amplitudes) {
            addTerm(amplitude, Window.cube(0, 0).with(Window.TIME, 0, end), true, resolution);
        }
        for (Feedback feedback : feedbacks) {
            feedback.condition.coefficients().stream()
                    .filter(Field::dependsOnTime)
                    .forEach(field -> addTerm(
                            field, Window.cube(1, 0).with(Window.TIME, 0, end).on(feedback.face), true, resolution));
        }
    }

    private void add(MappedProblem problem) {
        Window all = Window.cube(problem.grid().dimension(), 0).with(Window.TIME, 0, end);
        add(problem, problem.terms().source(), all, Optional.empty());
        problem.remainderCoefficients().forEach(field -> add(problem, field, all, Optional.empty()));
        problem.linearWalls().forEach((face, wall) -> add(problem, wall.data(), all.on(face), Optional.empty()));
        Face.all(problem.grid().dimension())
                .forEach(face -> problem.coefficients(face)
                        .forEach(field -> add(problem, field, all.on(face), Optional.of(face))));
    }

    private void add(MappedProblem problem, Field datum, Window window, Optional<Face> nodal) {
        if (!datum.dependsOnTime()) {
            return;
        }
        data.add(new Datum(datum, problem.part().number(), nodal));
        Separation parts = Separation.of(datum);
        Stream.concat(parts.amplitudes().stream(), Stream.of(parts.remainder()))
                .flatMap(field -> Symbolic.summands(field).stream())
                .filter(Field::dependsOnTime)
                .forEach(field ->
                        addTerm(field, window, false, problem.geometry().resolution()));
    }

    private void addTerm(Field field, Window window, boolean smooth, Resolution resolution) {
        Enclosure enclosure = new Enclosure(field, resolution);
        if (!enclosure.isOpaque()) {
            knots.addAll(Knots.of(field, smooth, resolution));
            terms.add(new Term(
                    enclosure,
                    window,
                    enclosure.range(window),
                    IntervalSampler.switches(field, false).stream()
                            .filter(Field::dependsOnTime)
                            .map(condition -> new Switch(condition, resolution))
                            .toList()));
        }
    }

    /** The data that depend on time, but for those in some feedbacks. */
    List<Field> fieldsBeside(List<Feedback> feedbacks) {
        return data.stream()
                .filter(datum -> feedbacks.stream()
                        .noneMatch(feedback ->
                                feedback.part == datum.part && datum.nodal.equals(Optional.of(feedback.face))))
                .map(Datum::field)
                .toList();
    }

    /** Whether any datum is a table of the time. */
    public boolean hasLog() {
        return data.stream().map(Datum::field).anyMatch(Knots::occurIn);
    }

    /** The times at which the terms stand out most. Samples in time can miss those. */
    public double[] peaks() {
        return terms.stream()
                .mapToDouble(term -> term.range.peak()[Window.TIME])
                .distinct()
                .limit(16)
                .toArray();
    }

    /** A span so short that only a switch changes the data in it. */
    public double instant() {
        return 64 * PRECISION * end;
    }

    /** Whether some switch flips within an {@link #instant} of a time. */
    public boolean switchesAt(double time) {
        return inputs.changeBetween(time - instant(), time + instant())
                || knots.stream().anyMatch(each -> each.after(time - instant()) <= time + instant())
                || terms.stream()
                        .anyMatch(term -> term.switches.stream()
                                .anyMatch(each -> each.straddles(term.during(time - instant(), time + instant()))));
    }

    /** The first switch more than an {@link #instant} after a time and before a limit, or else the limit. */
    public double nextSwitch(double time, double limit) {
        double from = time + instant();
        double change = inputs.nextChange(from);
        double first = change < limit - instant() ? change : limit;
        for (Knots each : knots) {
            double knot = Math.max(from, each.after(from));
            first = knot < first - instant() ? knot : first;
        }
        for (Term term : terms) {
            for (Switch each : term.switches) {
                // A switch that sweeps through space is an instant only where it enters.
                if (from < first - instant() && !each.straddles(term.during(from, from))) {
                    double found = each.edge(term.during(from, first - instant()), Window.TIME, false, PRECISION * end);
                    first = Double.isNaN(found) ? first : found;
                }
            }
        }
        return first;
    }

    /** The number of switches in the run, as far as some limit. */
    public int switches(int most) {
        int count = 0;
        for (double time = nextSwitch(0, end); time < end && count < most; time = nextSwitch(time, end)) {
            count++;
        }
        return count;
    }

    /**
     * Whether between two times, with no switch between them, some term may change more than {@code ratio} times as fast
     * as its variation there suggests. A few samples could then miss it.
     */
    public boolean mayHidePulse(double from, double to, double ratio) {
        for (Term term : terms) {
            Window window = term.during(from + instant(), Math.max(from + instant(), to - instant()));
            double variation = term.enclosure.variation(window);
            if (variation > NEGLIGIBLE * term.range.size()
                    && term.enclosure.mayBeSteeper(window, Window.TIME, ratio * variation / (to - from))) {
                return true;
            }
        }
        return false;
    }
}
