package org.lcbc.app.generated;

import static org.lcbc.app.generated.Draft.Kind.HEAT;
import static org.lcbc.app.generated.Draft.Kind.STEADY;
import static org.lcbc.app.generated.Draft.Kind.WAVE;
import static org.lcbc.app.generated.Draft.with;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.lcbc.api.field.Field;

/** The heart of a generated problem, with its answer: by manufacture, or by a transform of one that is known. */
@SuppressWarnings("ImmutableEnumChecker") // the writers keep nothing
enum Scenario {
    SMOOTH(draft -> manufacture(draft, "0"), STEADY, HEAT, WAVE),
    NARROW_SOURCE(draft -> manufacture(draft, draft.ramp("X")), STEADY, HEAT, WAVE),
    SHORT_PULSE(
            draft -> {
                draft.end = 1;
                draft.width *= draft.kind == WAVE ? 5 : 1;
                manufacture(draft, "cos(X)*" + (draft.kind == HEAT ? draft.rise("T") : draft.ramp("T")));
            },
            HEAT,
            WAVE),
    DELTA(
            draft -> {
                draft.rest = with("-LENGTH*delta(x - ?*LENGTH)", draft.place);
                draft.exact = with("max(X - ?, 0) + ", draft.place) + mode(draft, "X");
            },
            STEADY,
            HEAT),
    SOURCE_ON_THE_AXIS(
            draft -> {
                draft.symmetry = draft.random.nextInt(1, 3);
                String square = with("(X^2 + ?)", draft.width * draft.width);
                draft.exact = draft.symmetry == 1 ? "-0.5*log" + square : "1/sqrt" + square;
                draft.rest = with(
                        draft.symmetry == 1 ? "2*?/" + square + "^2" : "3*?/" + square + "^2.5",
                        draft.width * draft.width);
            },
            STEADY),
    /** The distance is stretched within the film. */
    FILM(
            draft -> {
                double strength = draft.random.nextDouble(0.001, 0.3);
                draft.mass = with("1 + ?*" + draft.peak("X"), strength);
                draft.conductivity = "1/(" + draft.mass + ")";
                draft.exact = mode(draft, with("(X + ?*" + draft.rise("X") + ")", strength));
            },
            STEADY,
            HEAT,
            WAVE),
    BEAD(
            draft -> {
                double strength = draft.random.nextDouble(0.01, 2);
                draft.mass = with("1 + ?*" + draft.peak("X"), strength);
                draft.rest = "1";
                draft.exact = (draft.kind == HEAT ? "T" : "T^2/2") + with(" + ?*" + draft.ramp("X"), strength);
            },
            HEAT,
            WAVE),
    NARROW_DRIFT(
            draft -> {
                draft.exact = "X + " + draft.ramp("X");
                draft.rest = "-" + draft.peak("X") + "/(1 + " + draft.rise("X") + ")*SLOPE";
            },
            STEADY,
            HEAT),
    NARROW_SINK(
            draft -> {
                draft.exact = "1 + " + draft.ramp("X");
                draft.rest = "-" + draft.peak("X") + "/(" + draft.exact + ")*U";
            },
            STEADY,
            HEAT,
            WAVE),
    /** The conductivity has kinks, as a table has. */
    KINKED_FILM(
            draft -> {
                double depth = draft.random.nextDouble(0.3, 0.99);
                double half = 5 * draft.width;
                draft.conductivity = with("min(1, 1 - ? + ?*abs(X - ?)/?)", depth, depth, draft.place, half);
                draft.exact = with(
                        "X - max(-?, min(?, X - ?)) + sign(X - ?)*?*log((" + draft.conductivity + ")/(1 - ?))",
                        half,
                        half,
                        draft.place,
                        draft.place,
                        half / depth,
                        depth);
            },
            STEADY),
    /** The enthalpy rises evenly in time. */
    LATENT_HEAT(
            draft -> {
                insulate(draft);
                draft.mass = "1 + 0.4*" + draft.peak("U");
                draft.rest = "1";
                draft.end = 2;
                draft.answer = x -> 1.6;
            },
            HEAT),
    STALLING_SOURCE(
            draft -> {
                insulate(draft);
                draft.rest = with("1 - ?*" + draft.peak("U"), 2 * draft.width * Math.sqrt(Math.PI));
                draft.end = 30;
                draft.answer = x -> draft.place - draft.width * Math.sqrt(Math.log(2));
            },
            HEAT),
    /** Kirchhoff's transform of u is linear in x. */
    CONDUCTING_BAND(
            draft -> {
                draft.conductivity = "1 + 0.2*" + draft.peak("U");
                draft.left = "'U = 0'";
                draft.right = "'U = 1'";
                Field transform = Field.coordinate(0)
                        .minus(draft.place)
                        .times(1 / draft.width)
                        .erf()
                        .plus(1)
                        .times(0.1)
                        .plus(Field.coordinate(0));
                draft.answer = x -> {
                    double u = 0.5;
                    for (double step = 0.5; step > 1e-14; step /= 2) {
                        u += transform.value(new double[] {u}, 0) < 1.2 * x ? step : -step;
                    }
                    return u;
                };
            },
            STEADY),
    NARROW_INTEGRAND(
            draft -> {
                draft.exact = "X^2";
                draft.manufactured = true;
                boolean jump = draft.random.nextBoolean();
                draft.integrand = jump ? with("step(U - ?)", draft.place) : "2*X*" + draft.peak("U");
                draft.mean = jump ? 1 - Math.sqrt(draft.place) : 1;
            },
            STEADY,
            HEAT),
    FLUX(
            draft -> {
                manufacture(draft, "0");
                draft.mayRevolve = false;
                draft.integrand = "SLOPE";
                draft.mean = (Math.cos(3) - 1) * (draft.kind == STEADY ? 1 : Math.cos(2 * draft.end));
            },
            STEADY,
            HEAT,
            WAVE),
    SEDIMENT(
            draft -> {
                double speed = draft.random.nextDouble(2, 14);
                draft.rest = with("?*SLOPE", speed);
                draft.left = draft.right = with("'SLOPE + ?*U = 0'", speed);
                draft.settings.add("initial.u = '" + draft.value(with("exp(-?*X)", speed)) + "'");
                draft.end = Math.pow(10, draft.random.nextDouble(0, 4));
                draft.answer = x -> Math.exp(-speed * x);
            },
            HEAT),
    OVERTONE(
            draft -> {
                String distance = "(X + 0.05*X^2)";
                draft.mass = "1 + 0.1*X";
                draft.conductivity = "1/(" + draft.mass + ")";
                double wavenumber = Math.PI / 1.05;
                double overtone = wavenumber * Math.round(draft.cells * draft.random.nextDouble(0.15, 1.2));
                double height = Math.pow(10, draft.random.nextDouble(-2, 0));
                draft.left = draft.right = "'U = 0'";
                draft.settings.add("initial.u = '"
                        + draft.value(with(
                                "sin(?*" + distance + ") + ?*sin(?*" + distance + ")", wavenumber, height, overtone))
                        + "'");
                draft.end = Math.pow(10, draft.random.nextDouble(0, 2));
                draft.answer = x -> Math.sin(wavenumber * (x + 0.05 * x * x)) * Math.cos(wavenumber * draft.end)
                        + height * Math.sin(overtone * (x + 0.05 * x * x)) * Math.cos(overtone * draft.end);
            },
            WAVE),
    NARROW_START(
            draft -> {
                draft.end = draft.kind == HEAT ? Math.pow(10, draft.random.nextDouble(-5, -1)) : 0.1;
                draft.width *= draft.kind == WAVE ? 5 : 1;
                String spread = with("(? + 4*T)", draft.width * draft.width);
                draft.exact = draft.kind == HEAT
                        ? with("exp(-(X - ?)^2/" + spread + ")/sqrt" + spread, draft.place)
                        : with("?*(" + draft.peak("X + T") + " + " + draft.peak("X - T") + ")", draft.width);
            },
            HEAT,
            WAVE),
    /** Four squares of two materials conduct like their geometric mean. The exponent at their corner is near 0. */
    CHECKERBOARD(
            draft -> {
                double contrast = Math.pow(10, draft.random.nextDouble(0.5, 3));
                draft.plane = true;
                draft.height = 1;
                draft.conductivity = with("1 + ?*step((X - 0.5)*(Y - 0.5))", contrast - 1);
                draft.left = "'U = 0'";
                draft.right = "'U = 1'";
                draft.integrand = with("(" + draft.conductivity + ")*SLOPE/?", Math.sqrt(contrast));
                draft.mean = 1;
            },
            STEADY),
    LEAVING_PULSE(
            draft -> {
                draft.exact = with("exp(-((X - T - ?)/?)^2)", draft.place, 20 * draft.width);
                draft.right = "'NORMAL + VELOCITY = 0'";
                draft.end /= 2;
            },
            WAVE),

    /** At the nodes of the grid, and of one with half the cells, the source is a constant. */
    ALIASED_SOURCE(
            draft -> {
                double wavenumber = 2 * Math.PI * draft.cells * draft.random.nextInt(1, 3);
                manufacture(draft, with("cos(?*X)*?", wavenumber, 10 / (wavenumber * wavenumber)));
            },
            STEADY,
            HEAT);

    final Consumer<Draft> writer;
    private final Set<Draft.Kind> kinds;

    Scenario(Consumer<Draft> writer, Draft.Kind... kinds) {
        this.writer = writer;
        this.kinds = Set.of(kinds);
    }

    Draft.Kind kind(SplittableRandom random) {
        return kinds.stream().sorted().toList().get(random.nextInt(kinds.size()));
    }

    private static void manufacture(Draft draft, String feature) {
        draft.exact = "cos(3*X)" + (draft.kind == STEADY ? "" : "*cos(2*T)") + " + " + feature;
        draft.manufactured = true;
        draft.mayRevolve = true;
    }

    /** A solution of the plain equation of the draft's kind. */
    private static String mode(Draft draft, String distance) {
        return draft.kind == STEADY
                ? distance
                : "sin(3*" + distance + " + 1)*" + (draft.kind == HEAT ? "exp(-9*T)" : "cos(3*T)");
    }

    private static void insulate(Draft draft) {
        draft.left = draft.right = "'u_n = 0'";
        draft.settings.add("initial.u = '" + draft.value("0") + "'");
        draft.mayRevolve = true;
    }
}
