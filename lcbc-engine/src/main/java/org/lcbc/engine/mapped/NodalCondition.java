package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Window;

/**
 * A condition that has no compatibility conditions, as expressions that vanish at each node of its wall. They are fields of
 * the unit coordinates and of symbols, with derivatives by the index. The equation has replaced the highest time derivative.
 *
 * @param flux has a derivative across the wall; zero where the wall is held
 * @param dirichlet where the wall holds its nodes: what fixes u; then, for a wave, what fixes u_t, and their consequence for
 *     the derivatives across the wall. One that is zero fixes nothing.
 * @param share 1 where the wall is held, and 0 elsewhere
 * @param stated the pieces, before the equation replaced anything
 * @param conducting the axes along which those have a second derivative
 * @param mass present where the face is joined so that u is continuous: the capacity of a whole cell. The flux is then that through a
 *     cell's face, and vanishes only together with the other block's.
 * @param compliance of a {@link StiffRow}: from 1 where the wall is soft to 0 where it is stiff. Any other wall has 0.
 */
public record NodalCondition(
        Field flux,
        List<Field> dirichlet,
        Field share,

        List<Piece> stated,
        Set<Integer> conducting,
        Optional<Field> mass,
        Field compliance) {
    /** The same kind of wall in a trial, with other rows. It has Dirichlet levels only if it has a share of them. */
    public NodalCondition onTrial(Field trialFlux, List<Field> levels, Field trialShare, Field trialCompliance) {
        return new NodalCondition(
                trialFlux,
                trialShare.isZero() ? List.of() : levels,
                trialShare,
                List.of(),
                conducting,
                Optional.empty(),
                trialCompliance);
    }

    /** That of an interface. */
    static NodalCondition joined(Field flux, Optional<Field> mass) {
        return new NodalCondition(flux, List.of(), Field.ZERO, List.of(), Set.of(), mass, Field.ZERO);
    }

    /** Stands for the source in the equation, so that a row reads it as the nodes have it. */
    public static final Symbol SOURCE = Symbol.of(Symbol.Kind.SOURCE, "");

    /**
     * Stands for the share of a node's surroundings that a piece covers. Where pieces meet, their expressions are weighed by it, so a
     * smooth solution that obeys them all keeps its order, and a narrow piece keeps its area.
     */
    private static Symbol weight(int piece) {
        return Symbol.of(Symbol.Kind.SHARE, "", piece);
    }

    /** A field of one of so many pieces, times its weight. Where that is zero, the field need have no value. */
    static Field weighed(int piece, int pieces, Field field) {
        Field weight = weight(piece).field();
        return pieces == 1 || field.isZero()
                ? field
                : weight.minus(Pullback.ROUNDING).select(weight.times(field), Field.ZERO);
    }

    /** The indicator that a symbol is the weight of, if it is one. */
    public Optional<Field> indicator(Symbol symbol) {
        return IntStream.range(0, stated.size())
                .filter(k -> weight(k).equals(symbol))
                .mapToObj(k -> stated.get(k).indicator)
                .findFirst();
    }

    /** An expression that vanishes where an indicator is 1. */
    public record Piece(Field indicator, Field residual) {}

    /** Whether a symbol is a derivative of u across a face and nothing else, which the ghosts decide. */
    public static boolean isAcross(Symbol symbol, Face face) {
        return symbol.isOwn()
                && symbol.order(Window.TIME) == 0
                && (symbol.spaceOrder() == 1 || symbol.spaceOrder() == 2)
                && symbol.spaceOrder() == symbol.order(face.axis());
    }

    /** Every largest part of its expressions that depends on position and time alone. */
    public List<Field> coefficients() {
        List<Field> found = new ArrayList<>(List.of(share));
        stated.forEach(piece -> found.add(piece.indicator));
        Stream.of(dirichlet.stream(), Stream.of(flux), mass.stream())
                .flatMap(fields -> fields)
                .forEach(field -> found.addAll(MappedProblem.knownParts(field)));
        return found;
    }
}
