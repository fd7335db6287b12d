package org.lcbc.engine.model;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.Decision;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Box;

/** Which alternative of the face closure and of the corner closure runs. 0 is the closure itself. */
public record Fallback(int face, int corner) {
    public static final String WORDS = "a safer closure, of the same order but less accurate,";

    public static Fallback forcedOrStandard(Model model) {
        Fallback last = last(model);
        List<Integer> levels = model.method().forced().fallback().orElse(List.of(0, 0));
        if (levels.get(0) > last.face || levels.get(1) > last.corner) {
            throw model.refuse(
                    "method.fallback",
                    "the face closure has " + last.face + " alternatives and the corner closure " + last.corner
                            + ". Give at most [" + last.face + ", " + last.corner + "].");
        }
        return new Fallback(levels.get(0), levels.get(1));
    }

    /** All that may be tried, the standard or forced one first. */
    public static List<Fallback> ladder(Model model) {
        if (model.method().forced().fallback().isPresent()) {
            return List.of(forcedOrStandard(model));
        }
        Fallback last = last(model);
        return new Box(new int[2], new int[] {last.corner, last.face})
                .points().stream()
                        .map(point -> new Fallback(point[1], point[0]))
                        .toList();
    }

    /** For one try only: the middle alternative of each, if both have some and the user has not chosen. */
    public static Optional<Fallback> middle(Model model) {
        Fallback last = last(model);
        return last.face == 0
                        || last.corner == 0
                        || model.method().forced().fallback().isPresent()
                ? Optional.empty()
                : Optional.of(new Fallback(last.face / 2 + 1, last.corner / 2 + 1));
    }

    private static Fallback last(Model model) {
        return new Fallback(
                model.method().face().value().alternatives().size(),
                model.method().corner().value().alternatives().size());
    }

    public FaceClosure faceClosure(Model model) {
        FaceClosure stated = model.method().face().value();
        return face == 0 ? stated : stated.alternatives().get(face - 1);
    }

    public CornerClosure cornerClosure(Model model) {
        CornerClosure stated = model.method().corner().value();
        return corner == 0 ? stated : stated.alternatives().get(corner - 1);
    }

    public Decision decision(String finding) {
        return Decision.of("fallback", "a safer closure, of the same order but less accurate", finding)
                .forcedBy("method.fallback=[" + face + "," + corner + "]")
                .forbiddenBy("method.fallback=0");
    }
}
