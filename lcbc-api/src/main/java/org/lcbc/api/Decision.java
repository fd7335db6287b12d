package org.lcbc.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A choice of method that was made without being asked for: what was found, where, what was chosen, and the settings
 * that force or forbid it. Immutable.
 *
 * <p>A setting is written {@code key=value}, as the command line's {@code --set} takes it.
 */
public final class Decision {
    private final String name;
    private final String finding;
    private final String place;
    private final String choice;
    private final List<String> force;
    private final List<String> forbid;

    private Decision(
            String name, String finding, String place, String choice, List<String> force, List<String> forbid) {
        this.name = Objects.requireNonNull(name);
        this.finding = Objects.requireNonNull(finding);
        this.place = Objects.requireNonNull(place);
        this.choice = Objects.requireNonNull(choice);
        this.force = force;
        this.forbid = forbid;
    }

    /**
     * A decision about the whole problem.
     *
     * @param name one word for what is decided, such as "solver"
     * @param choice a noun phrase, such as "sparse LU"
     * @param finding a clause that can follow "since", such as "the grid is small"
     */
    public static Decision of(String name, String choice, String finding) {
        return new Decision(name, finding, "", choice, List.of(), List.of());
    }

    /** This decision about one place, such as "the left face". */
    public Decision at(String where) {
        return new Decision(name, finding, where, choice, force, forbid);
    }

    /** This decision, with the settings that together make the same choice whatever is found. */
    public Decision forcedBy(String... settings) {
        return new Decision(name, finding, place, choice, List.of(settings), forbid);
    }

    /** This decision, with the settings that together rule the choice out. */
    public Decision forbiddenBy(String... settings) {
        return new Decision(name, finding, place, choice, force, List.of(settings));
    }

    /** What is decided. Programs may rely on this word, but not on the wording of the rest. */
    public String name() {
        return name;
    }

    /** What was found. */
    public String finding() {
        return finding;
    }

    /** Where it was found; empty for the whole problem. */
    public String place() {
        return place;
    }

    /** What was chosen. */
    public String choice() {
        return choice;
    }

    /** The settings that make this choice whatever is found. */
    public List<String> force() {
        return force;
    }

    /** The settings that rule this choice out. */
    public List<String> forbid() {
        return forbid;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Decision decision && parts().equals(decision.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    /** The name, the choice, the place and the finding, on one line. */
    @Override
    public String toString() {
        return name + ": " + choice + (place.isEmpty() ? "" : " at " + place) + ", since " + finding;
    }

    private List<Object> parts() {
        return List.of(name, finding, place, choice, force, forbid);
    }
}
