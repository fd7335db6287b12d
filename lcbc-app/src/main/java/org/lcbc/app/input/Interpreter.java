package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Unknowns;
import org.lcbc.engine.model.Model;

/** Gives a problem's values their meaning. Every refusal names the place, the cause and a remedy. */
public final class Interpreter {
    static final int DEFAULT_ORDER = 4;
    private static final long FORMAT = 1;

    private Interpreter() {}

    /**
     * The model that the settings state, made by the registry's plugins. It is validated after assembly.
     *
     * @throws InputException if the settings are wrong or unsupported
     */
    public static Model interpret(Settings settings, Registry registry) {
        Entry top = settings.top();
        if (top.entries().isEmpty()) {
            throw top.refuse("The problem is empty. State an equation, a domain and a boundary; see 'lcbc new'.");
        }
        checkFormat(top.orElse("format", FORMAT));
        Keys.only(top, Keys.TOP);
        checkNoneStrayed(top.table("parameters"), top);

        Unknowns names = UnknownsReader.read(top);
        List<Entry> entries = UnknownsReader.each(
                top.require("equation", "equation = \"laplacian(u) = 0\", above the first [table]"), names, "equation");
        List<EquationReader> equations = IntStream.range(0, entries.size())
                .mapToObj(k -> new EquationReader(entries.get(k), names.about(k).name(), top))
                .toList();
        EquationKind kind = EquationReader.kind(equations);
        Choices choices = new Choices(registry, kind);
        Values values = new Values(choices, names);
        values.define(top.table("parameters"));
        MethodReader method = new MethodReader(top, values);
        choices.useOrder(method.order());

        DomainReader domain = new DomainReader(top, values);
        Mapping mapping = domain.mapping(choices);
        int dimension = mapping.dimension();
        Scope scope = Scope.physical(values.parameters(), dimension, 0);
        List<Operator> operators = IntStream.range(0, entries.size())
                .mapToObj(k -> equations
                        .get(k)
                        .operator(choices, values, k == 0 ? scope : Scope.physical(values.parameters(), dimension, k)))
                .toList();
        Map<String, Field> exact = new LinkedHashMap<>();
        top.find("exact")
                .ifPresent(list -> UnknownsReader.each(list, names, "formula")
                        .forEach(entry -> exact.put(names.about(exact.size()).name(), values.field(entry, scope))));
        Entry manufacture = top.orElse("manufacture", false);
        if (manufacture.flag() && exact.isEmpty()) {
            throw manufacture.refuse("There is no solution to manufacture. Add exact = \"formula\".");
        }
        TimeReader evolution = new TimeReader(top, kind, values, scope);
        Optional<Model.Time> time = evolution.time(choices);
        OutputReader output = new OutputReader(top, values);
        List<Integer> cells = domain.cells(dimension);
        List<Model.Unknown> unknowns = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            Unknowns about = names.about(k);
            Optional<Field> solution = Optional.ofNullable(exact.get(about.name()));
            unknowns.add(new Model.Unknown(
                    about.name(),
                    manufacture.flag()
                            ? equations.get(k).manufactured(operators.get(k), exact, dimension)
                            : operators.get(k),
                    Field.ZERO,
                    new BoundaryReader(choices, values, mapping, kind, about).conditions(top.table("boundary")),
                    evolution.initial(about, solution),
                    solution));
        }
        Model model = new Model(
                title(top.orElse("title", "")),
                kind,
                List.copyOf(unknowns),
                0,
                mapping,
                cells,
                time,
                method.method(choices, scope, mapping, evolution.roughStart()),
                output.probes(dimension),
                output.snapshots(time),
                output.output(),
                settings::place);
        values.parameters().checkUnused();
        return model;
    }

    private static void checkFormat(Entry format) {
        if (format.value() instanceof Number version && version.doubleValue() > FORMAT) {
            throw format.refuse("The file is in format " + version + ", and this version of LCBC reads format " + FORMAT
                    + ". Use a newer LCBC.");
        }
        if (!(format.value() instanceof Number version && version.doubleValue() == FORMAT)) {
            throw format.expected("the number " + FORMAT);
        }
    }

    /** A top-level key written below [parameters] would otherwise pass as a parameter that nothing uses. */
    private static void checkNoneStrayed(Entry parameters, Entry top) {
        for (String name : List.of("title", "equation", "exact", "manufacture")) {
            if (parameters.find(name).isPresent() && top.find(name).isEmpty()) {
                throw parameters
                        .table(name)
                        .refuse("Below [parameters], '" + name
                                + "' is only a parameter. Move it to the top of the file, above the first [table].");
            }
        }
    }

    private static String title(Entry entry) {
        return entry.value() instanceof Number number ? number.toString() : entry.text();
    }
}
