package org.lcbc.app.input.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/** The functions of the formula language. */
final class Functions {
    static final List<String> DIFFERENTIAL = List.of("laplacian", "div", "grad");
    /** These came after the first release, so a parameter may have the same name. */
    static final List<String> ON_FACES = List.of("surface_laplacian", "integral");

    static final List<String> BESSEL = List.of("besselj", "bessely");
    static final String DELTA = "delta";

    static final List<String> NAMES = List.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
            "exp", "log", "ln", "log10", "log2", "sqrt", "pow", "hypot", "erf", "erfc", "abs", "sign", "floor", "ceil",
            "step", "min", "max");

    private Functions() {}

    static boolean exists(String name) {
        return NAMES.contains(name) || DIFFERENTIAL.contains(name);
    }

    /** What the function takes, in words, if that is not this many arguments. */
    static @Nullable String arityFault(String name, int count) {
        return switch (name) {
            case "atan2", "pow", "besselj", "bessely" -> count == 2 ? null : "two arguments";
            case "min", "max", "hypot" -> count >= 2 ? null : "two or more arguments";
            default -> count == 1 ? null : "one argument";
        };
    }

    static Field apply(String name, List<Field> arguments) {
        Field a = arguments.get(0);
        return switch (name) {
            case "sin" -> a.sin();
            case "cos" -> a.cos();
            case "tan" -> a.tan();
            case "asin" -> a.asin();
            case "acos" -> a.acos();
            case "atan" -> a.atan();
            case "atan2" -> a.atan2(arguments.get(1));
            case "sinh" -> a.sinh();
            case "cosh" -> a.cosh();
            case "tanh" -> a.tanh();
            case "asinh" -> a.asinh();
            case "acosh" -> a.acosh();
            case "atanh" -> a.atanh();
            case "exp" -> a.exp();
            case "log", "ln" -> a.log();
            case "log10" -> logarithm(a, 10);
            case "log2" -> logarithm(a, 2);
            case "sqrt" -> a.sqrt();
            case "pow" -> a.pow(arguments.get(1));
            case "hypot" ->
                arguments.stream()
                        .map(b -> b.pow(2))
                        .reduce(Field.ZERO, Field::plus)
                        .sqrt();
            case "erf" -> a.erf();
            case "erfc" -> a.erfc();
            case "abs" -> a.abs();
            case "sign" -> a.step().minus(a.negate().step());
            case "floor" -> a.floor();
            case "ceil" -> a.negate().floor().negate();
            case "step" -> a.step();
            case DELTA -> a.delta();
            case "surface_laplacian" -> a.surfaceLaplacian();
            case "integral" -> a.integral();

            case "min" -> arguments.stream().reduce(Field::min).orElseThrow();
            case "max" -> arguments.stream().reduce(Field::max).orElseThrow();
            default -> throw new IllegalArgumentException("No function is called " + name);
        };
    }

    /** A whole power of the base gives the whole number, so that floor(log10(1000)) is 3. */
    private static Field logarithm(Field a, double base) {
        Field quotient = a.log().dividedBy(Field.constant(Math.log(base)));
        double whole = Math.rint(quotient.constantValue().orElse(Double.NaN));
        return Math.pow(base, whole) == a.constantValue().orElse(Double.NaN) ? Field.constant(whole) : quotient;
    }
}
