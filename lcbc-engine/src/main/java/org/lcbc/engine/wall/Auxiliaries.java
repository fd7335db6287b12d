package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.cut.WallReader;
import org.lcbc.engine.data.BlockIntegral;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.data.Source;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Slot;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Declarations;
import org.lcbc.engine.model.Side;

/**
 * All that the formulas of a problem read beside the nodes where they stand: single numbers, fields on walls, and other points. A variable is
 * stored in the state; that of a wave goes with its velocity, since it obeys an equation of first order. Used by one thread at a time.
 */
public final class Auxiliaries {
    /** One part, with its formulas. */
    public record Member(MappedProblem problem, StateLayout.Segment segment, Source source, WallEquations equations) {}

    /** The law of an auxiliary with the reader of its symbols. */
    record Law(SymbolReader reader, WallEquations.Term term) {}

    /** An integral over a block, with the reader of that block's part. */
    record Volume(SymbolReader reader, BlockIntegral integral) {}

    /**
     * A variable, an integral or a value at a point. It is the sum of its laws and volumes, and a point has neither.
     *
     * @param place that of a variable in a state; -1 for the others
     * @param rate that of its rate
     * @param reader that of the part which stores or reads it
     */
    public record Scalar(
            Symbol symbol,
            Auxiliary.Role role,
            int place,
            int rate,
            SymbolReader reader,
            List<Law> laws,
            List<Volume> volumes) {
        /** Whether its value is an unknown, and not found from those. */
        public boolean isUnknown() {
            return role == Auxiliary.Role.RATE || role == Auxiliary.Role.CONSTRAINT;
        }
    }

    final StateLayout layout;

    /** In a linearisation, the velocity is this multiple of u, if that was asked for. */
    final OptionalDouble velocity;

    private final List<Member> members;
    private final WallMesh mesh;
    private final Map<List<Object>, SymbolReader> readers;
    private final List<Scalar> scalars;

    /** By symbol, the first scalar that it names. */
    private final Map<Symbol, Integer> numbers;

    /** By patch. */
    private final List<Law> laws;

    private final boolean stores;

    public Auxiliaries(List<Member> members, StateLayout layout) {
        this.members = members;
        this.layout = layout;
        velocity = OptionalDouble.empty();
        readers = new HashMap<>();
        numbers = new HashMap<>();
        scalars = new ArrayList<>();
        mesh = new WallMesh(
                members.stream().map(Member::problem).toList(),
                layout,
                name -> reads(symbol -> symbol.kind() == Symbol.Kind.FIELD
                        && symbol.spaceOrder() > 0
                        && List.of(symbol.name(), Declarations.rateOf(symbol.name()))
                                .contains(name)));
        laws = mesh.patches().stream()
                .map(patch -> law(members.get(patch.problem().part().number()), patch.source()))
                .toList();
        members.forEach(this::addVariables);
        members.forEach(this::addSums);
        stores = mesh.size() > 0 || scalars.stream().anyMatch(scalar -> scalar.place >= 0);
    }

    private Auxiliaries(Auxiliaries base, List<Scalar> scalars, List<Law> laws, OptionalDouble velocity) {
        members = base.members;
        layout = base.layout;
        mesh = base.mesh;
        readers = base.readers;
        numbers = base.numbers;
        stores = base.stores;
        this.scalars = scalars;
        this.laws = laws;
        this.velocity = velocity;
    }

    private Law law(Member member, Auxiliary source) {
        return law(
                member,
                member.equations.terms().stream()
                        .filter(term -> term.source().equals(source))
                        .findFirst()
                        .orElseThrow());
    }

    private Law law(Member member, WallEquations.Term term) {
        return new Law(
                term.points()
                        .map(points -> reader(member.segment.number(), points))
                        .orElseGet(() -> reader(member, term.source().face())),
                term);
    }

    private void addVariables(Member member) {
        for (Slot slot : Slot.of(member.problem, member.segment.tail())) {
            if (slot.variable().isNumber()) {
                Law law = law(member, slot.variable());
                numbers.putIfAbsent(slot.variable().symbol(), scalars.size());
                scalars.add(new Scalar(
                        slot.variable().symbol(),
                        slot.variable().role(),
                        slot.offset(),
                        slot.rate(),
                        law.reader,
                        List.of(law),
                        List.of()));
            }
        }
    }

    private void addSums(Member member) {
        for (WallEquations.Term term : member.equations.terms()) {
            if (term.source().role() == Auxiliary.Role.INTEGRAL) {
                sum(term.source().symbol(), member).laws.add(law(member, term));
            }
        }
        for (BlockIntegral integral : member.equations.volumes()) {
            sum(integral.total, member).volumes.add(new Volume(reader(member, Optional.empty()), integral));
        }
        member.equations.links().points().forEach(symbol -> sum(named(symbol, member), member));
    }

    private Scalar sum(Symbol symbol, Member member) {
        if (numbers.putIfAbsent(symbol, scalars.size()) == null) {
            scalars.add(new Scalar(
                    symbol,
                    Auxiliary.Role.INTEGRAL,
                    -1,
                    -1,
                    reader(member, Optional.empty()),
                    new ArrayList<>(),
                    new ArrayList<>()));
        }
        return scalars.get(number(symbol));
    }

    /** A point under the name of its unknown. */
    static Symbol named(Symbol symbol, Member member) {
        return symbol.kind() == Symbol.Kind.POINT && symbol.name().isEmpty()
                ? symbol.named(member.problem.part().name(0))
                : symbol;
    }

    /** That of a part at points of a cut wall. */
    public SymbolReader reader(int part, CutPoints points) {
        return new SymbolReader(members.get(part), layout, points, symbol -> {
            WallReader along = points.along(symbol);
            int start = mesh.patch(symbol.name(), members.get(part).segment.block(), along.side())
                    .orElseThrow()
                    .start();
            return IntStream.range(0, points.size())
                    .mapToObj(k -> new SparseRow(
                            Arrays.stream(along.positions()[k])
                                    .map(i -> start + i)
                                    .toArray(),
                            along.weights()[k]))
                    .toArray(SparseRow[]::new);
        });
    }

    /** That of a part on a face. */
    SymbolReader reader(int part, Face face) {
        return reader(members.get(part), Optional.of(face));
    }

    private SymbolReader reader(Member member, Optional<Face> face) {
        return readers.computeIfAbsent(
                List.of(member.segment.number(), face),
                any -> new SymbolReader(
                        member, layout, face, symbol -> differences(member, face.orElseThrow(), symbol)));
    }

    private SparseRow[] differences(Member member, Face face, Symbol symbol) {
        int block = member.segment.block();
        return new SurfaceDifferences(
                        mesh,
                        mesh.patch(symbol.name(), block, Side.of(face)).orElseThrow(),
                        axis -> members.stream()
                                .filter(each -> each.segment.block() == block)
                                .flatMap(each -> each.equations.symbols())
                                .anyMatch(read -> read.kind() == Symbol.Kind.FIELD
                                        && read.name().equals(symbol.name())
                                        && read.order(axis) == 2))
                .rows(symbol);
    }

    /** Whether any wall or auxiliary reads a symbol of some kind. */
    public boolean reads(Predicate<Symbol> some) {
        return members.stream().flatMap(member -> member.equations.symbols()).anyMatch(some);
    }

    /** Whether any of them reads a node away from the faces. */
    public boolean readsInterior() {
        return members.stream()
                .anyMatch(member -> !member.equations.links().isEmpty()
                        || !member.equations.volumes().isEmpty());
    }

    /** The law of a patch of the mesh, by its number. */
    public NodalFunction lawOfPatch(int patch) {
        return laws.get(patch).term.function();
    }

    /** Whether a state holds any variable. */
    public boolean stores() {
        return stores;
    }

    /** Whether, in a wave, any has a rate or reads a velocity. */
    public boolean movesWithVelocity() {
        return mesh.size() > 0
                || scalars.stream()
                        .anyMatch(scalar -> scalar.isUnknown()
                                || scalar.symbol.order(Window.TIME) > 0
                                || Stream.concat(
                                                scalar.laws.stream()
                                                        .flatMap(law -> law.term.function().symbols().stream()),
                                                scalar.volumes.stream()
                                                        .flatMap(each -> each.integral.symbols().stream()))
                                        .anyMatch(symbol -> symbol.order(Window.TIME) > 0));
    }

    /** The variables first. */
    public List<Scalar> scalars() {
        return scalars;
    }

    int number(Symbol symbol) {
        return Objects.requireNonNull(numbers.get(symbol), symbol.name());
    }

    public WallMesh mesh() {
        return mesh;
    }

    /** Of a state that is filled, or else of one whose nodes are being set. */
    public WallState state(State arrays, Moment moment, boolean filled) {
        return new WallState(this, arrays, moment, filled);
    }

    /** Writes the initial values of the variables into a state. */
    public void start(double[] state) {
        scalars.stream()
                .filter(scalar -> scalar.place >= 0)
                .forEach(scalar -> state[scalar.place] = scalar.laws.get(0).term.start()[0]);
        for (int k = 0; k < laws.size(); k++) {
            double[] start = laws.get(k).term.start();
            System.arraycopy(start, 0, state, mesh.patches().get(k).place(), start.length);
        }
    }

    /** Before the nodes are set: gives the fields their held ends and their copies, and u the variables of a wave. */
    public void prepare(State arrays, Moment moment) {
        double[] stored = arrays.stored();
        if (!stores || arrays.given().length > 0) {
            return;
        }
        double[] fields = mesh.gather(stored, false);
        WallState state = state(arrays, moment, false);
        for (int k = 0; k < laws.size(); k++) {
            WallMesh.Patch patch = mesh.patches().get(k);
            SymbolReader reader = laws.get(k).reader;
            laws.get(k).term.ends().forEach((end, value) -> {
                double[] values = patch.assemble(value.evaluate(moment, reader.inputs(value, state, false), false)[0]);
                for (int[] node : mesh.isHeld(patch, end) ? patch.nodesAt(end) : List.<int[]>of()) {
                    fields[patch.entry(node)] = values[patch.nodes().number(node)];
                }
            });
        }
        mesh.spread(fields);
        mesh.scatter(fields, stored, false);
        mesh.scatter(fields, arrays.u(), false);
        for (Scalar scalar : scalars) {
            if (scalar.place >= 0) {
                arrays.u()[scalar.place] = stored[scalar.place];
            }
        }
    }

    /** Once the nodes are set: stores the variables that have definitions. */
    public void define(WallState state) {
        for (int k = 0; stores && k < scalars.size() && state.arrays.given().length == 0; k++) {
            Scalar scalar = scalars.get(k);
            if (scalar.role == Auxiliary.Role.DEFINITION) {
                double value = state.value(scalar.symbol);
                state.arrays.u()[scalar.place] = value;
                state.arrays.stored()[scalar.place] = value;
            }
        }
    }

    /** Writes the rates of all variables of a filled state. */
    public void rates(WallState state, double[] out) {
        for (int k = 0; k < scalars.size() && scalars.get(k).place >= 0; k++) {
            Scalar scalar = scalars.get(k);
            out[scalar.place] = 0;
            out[scalar.rate] = scalar.isUnknown() ? state.law(k) : 0;
        }
        if (!laws.isEmpty()) {
            mesh.scatter(fieldRates(state), out, true);
        }
    }

    /** A new vector of those of the fields. They read no ghost. */
    public double[] fieldRates(WallState state) {
        double[] rates = new double[mesh.size()];
        for (int k = 0; k < laws.size(); k++) {
            WallMesh.Patch patch = mesh.patches().get(k);
            System.arraycopy(patch.assemble(state.values(laws.get(k))), 0, rates, patch.start(), patch.size());
        }
        mesh.average(rates);
        return rates;
    }

    /** Receives the entries of the rows of the fields. */
    public interface Rows {
        Kernel.Entries of(int entry);
    }

    /** Of a linearisation: gives what the rate of each free entry reads at this rank's nodes, as {@link SymbolReader#visit} does. */
    public void visitFieldRates(Rows rows) {
        for (int k = 0; k < laws.size(); k++) {
            WallMesh.Patch patch = mesh.patches().get(k);
            Box own = patch.own();
            NodalFunction.Linear law = (NodalFunction.Linear) laws.get(k).term.function();
            // Every rank has all points of a cut wall, so the first speaks for them.
            boolean silent = patch.isCut() && layout.group().rank() > 0;
            for (int i = 0; i < own.size() && !silent; i++) {
                int entry = patch.entry(own.point(i));
                Kernel.Entries row = rows.of(mesh.owner(entry));
                for (int s = 0; s < law.symbols().size(); s++) {
                    laws.get(k)
                            .reader
                            .visit(law.symbols().get(s), i, mesh.share(entry) * law.outputs()[1 + s][i], false, row);
                }
            }
        }
    }

    /**
     * What small changes of a filled state obey. If the velocity has a weight, its changes are that multiple of those of u, and the rates of
     * the variables are multiplied by it too.
     */
    public Auxiliaries linearised(WallState state, OptionalDouble weight) {
        return new Auxiliaries(
                this,
                scalars.stream()
                        .map(scalar -> new Scalar(
                                scalar.symbol,
                                scalar.role,
                                scalar.place,
                                scalar.rate,
                                scalar.reader,
                                scalar.laws.stream()
                                        .map(law -> linearised(law, state, weight))
                                        .toList(),
                                scalar.volumes.stream()
                                        .map(each -> new Volume(
                                                each.reader,
                                                each.integral.linearised(
                                                        state.moment, state.inputs(each), weight.orElse(1))))
                                        .toList()))
                        .toList(),
                laws.stream().map(law -> linearised(law, state, weight)).toList(),
                weight);
    }

    private static Law linearised(Law law, WallState state, OptionalDouble weight) {
        return new Law(law.reader, law.term.with(function -> {
            NodalFunction.Linear linear = function.linearised(state.moment, law.reader.inputs(function, state, false));
            return weight.isEmpty()
                    ? linear
                    : linear.withVelocity(
                            weight.getAsDouble(),
                            law.term.source().role() == Auxiliary.Role.RATE ? weight.getAsDouble() : 1);
        }));
    }
}
