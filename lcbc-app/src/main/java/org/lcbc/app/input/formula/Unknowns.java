package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The names of a problem's unknowns, and the one that a formula is for.
 *
 * @param own its number among the names
 */
public record Unknowns(List<String> names, int own) {
    /** One unknown, called u. */
    public static final Unknowns U = new Unknowns(List.of("u"), 0);

    /** What ends the name of a function that reads an unknown at a point. */
    static final String AT = "_at";

    public Unknowns about(int unknown) {
        return new Unknowns(names, unknown);
    }

    public String name() {
        return names.get(own);
    }

    /** The unknown that a name is, or reads as a derivative of, supported or not. */
    @Nullable
    String owner(String name) {
        for (String unknown : names) {
            if (name.startsWith(unknown) && Term.isUnknown("u" + name.substring(unknown.length()))) {
                return unknown;
            }
        }
        return null;
    }

    /** A name that has an {@link #owner}, as it would be spelt for u. */
    String asU(String name) {
        return "u" + name.substring(Objects.requireNonNull(owner(name)).length());
    }

    /** The name of an unknown in a field: empty for the own one. */
    String inFields(String unknown) {
        return unknown.equals(name()) ? "" : unknown;
    }

    /** The unknown whose value or derivative at a point a function gives, as u_at and u_x_at do. */
    @Nullable
    String sensedBy(String function) {
        return function.endsWith(AT) ? owner(function.substring(0, function.length() - AT.length())) : null;
    }

    /** Why a name cannot be that of an unknown beside the others; empty if it can. */
    public Optional<String> fault(String name) {
        List<String> others = new ArrayList<>(names);
        others.remove(name);
        if (!name.matches("[A-Za-z]\\w{0,31}")) {
            return Optional.of(
                    "Start with a letter, and go on with up to 31 letters, digits and _, all of them ASCII.");
        }
        if (Parameters.isReserved(name)
                || Functions.ON_FACES.contains(name)
                || Functions.BESSEL.contains(name)
                || name.startsWith("error")
                || List.of("n", "block").contains(name)) {
            return Optional.of(
                    "It is that of a built-in variable, constant or function, or of a column of the results. Choose another.");
        }
        return new Unknowns(others, 0).owner(name) != null || others.stream().anyMatch(name::equalsIgnoreCase)
                ? Optional.of(
                        "It is another unknown's or variable's, or one of its derivatives', or differs from that only in letter case. Choose another.")
                : Optional.empty();
    }
}
