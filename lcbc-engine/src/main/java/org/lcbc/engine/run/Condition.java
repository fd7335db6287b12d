package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Until;

/** Evaluates {@code time.until} on a solution. Not thread-safe. */
final class Condition {
    /** Reads the values of its symbols. */
    final Gauge terms;

    private final Simulation simulation;
    private final List<Symbol> symbols;
    private final FieldSampler margin;

    /** For each symbol, the unknown that it reads, and its place among that one's figures, or -1. */
    private final int[] unknowns;

    private final int[] figures;

    /** @throws InputException if it reads a point outside the domain, or a variable that no wall or several own */
    Condition(Simulation simulation, Until until) {
        this.simulation = simulation;
        symbols = Symbolic.symbols(until.margin());
        margin = new FieldSampler(List.of(until.margin()), simulation.geometry().resolution(), 1);
        unknowns = new int[symbols.size()];
        figures = new int[symbols.size()];
        Arrays.fill(figures, -1);
        List<ToDoubleFunction<Frame>> readers =
                IntStream.range(0, symbols.size()).mapToObj(this::reader).toList();
        terms = new Gauge(
                frame -> readers.stream()
                        .mapToDouble(reader -> reader.applyAsDouble(frame))
                        .toArray(),
                symbols.stream()
                        .allMatch(symbol -> symbol.name().startsWith(Until.INTEGRAL)
                                ? simulation.integration().isAffine()
                                : !symbol.name().startsWith("#")));
    }

    private ToDoubleFunction<Frame> reader(int k) {
        Model model = simulation.model();
        Symbol symbol = symbols.get(k);
        String name = symbol.name().substring(symbol.name().indexOf(' ') + 1);
        int probes = model.probes().size();
        if (symbol.name().startsWith(Until.INTEGRAL)) {
            int number = model.output().integrals().indexOf(name);
            figures[k] = probes + simulation.variables(0).size() + number;
            return frame -> frame.integrals()[number];
        }
        int unknown = Math.max(0, model.names().indexOf(name));
        unknowns[k] = unknown;
        if (symbol.kind() == Symbol.Kind.POINT) {
            Probe probe = simulation
                    .probes()
                    .at(symbol.point())
                    .orElseThrow(() -> model.refuse(
                            Until.KEY,
                            "The point " + Figures.point(symbol.point())
                                    + " is outside the domain. Give physical coordinates inside it."));
            return frame ->
                    probe.read(frame.arrays().get(probe.block * model.names().size() + unknown));
        }
        if (symbol.name().startsWith("#")) {
            boolean largest = symbol.name().startsWith(Until.LARGEST);
            return frame -> largest
                    ? frame.each().get(unknown).range().getMax()
                    : frame.each().get(unknown).range().getMin();
        }
        List<String> owned = new ArrayList<>();
        String own = name.replace(Auxiliary.PROBLEM_WIDE, "");
        boolean whole = model.variables().stream().anyMatch(each -> each.name().equals(own));
        for (int each = 0; each < model.names().size(); each++) {
            List<String> variables = simulation.variables(each);
            for (int v = 0; v < variables.size(); v++) {
                if (whole
                        ? variables.get(v).equals(own)
                        : variables.get(v).matches(".*\\." + Pattern.quote(own) + "\\d*")) {
                    owned.add(variables.get(v));
                    unknowns[k] = each;
                    figures[k] = probes + v;
                }
            }
        }
        if (owned.size() != 1) {
            throw model.refuse(
                    Until.KEY,
                    "'" + own + "' must be the variable of one wall, but the walls have "
                            + (owned.isEmpty() ? "none of that name" : Figures.list(owned))
                            + ". Give each variable a name of its own.");
        }
        return frame -> frame.each().get(unknowns[k]).variables()[figures[k] - probes];
    }

    /** Above zero if it holds at a time, given the values of its symbols. */
    double marginOrNaN(double time, double[] values) {
        for (int k = 0; k < values.length; k++) {
            margin.input(symbols.get(k))[0] = values[k];
        }
        margin.input(Window.TIME)[0] = time;
        margin.evaluate(1);
        return margin.output(0)[0];
    }

    /** The same for a solution, at which it must have a value. */
    double margin(double time, double[] values) {
        double found = marginOrNaN(time, values);
        if (Double.isNaN(found) && Arrays.stream(values).allMatch(Double::isFinite)) {
            throw simulation
                    .model()
                    .refuse(
                            Until.KEY,
                            "This has no value at " + simulation.model().when(time)
                                    + ". Keep the arguments of roots and logarithms above zero, as with max(a, 0).");
        }
        return found;
    }

    /** The unknown that a symbol reads. */
    int unknown(int term) {
        return unknowns[term];
    }

    /** The place of a symbol among its unknown's {@link Frame#figures}, if it is one of those. */
    OptionalInt figure(int term) {
        return figures[term] < 0 ? OptionalInt.empty() : OptionalInt.of(figures[term]);
    }
}
