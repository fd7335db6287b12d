package org.lcbc.app.results;

import java.util.Map;
import java.util.stream.Collectors;
import org.lcbc.engine.run.Balance;

/** The balance of an unknown, for people and for programs. */
final class Balances {
    /** Of the turnover: a smaller gain is not listed for people. */
    private static final double SHOWN = 1e-6;

    private Balances() {}

    static Map<String, Object> json(Balance balance) {
        return Json.object(
                "quantity",
                balance.quantity(),
                "stored",
                balance.stored(),
                "gains",
                balance.gains(),
                "unaccounted",
                balance.imbalance(),
                "turnover",
                balance.turnover());
    }

    /** Such as "left +20, right -7.5; stored +12.5; unaccounted -3e-6". */
    static String describe(Balance balance, boolean steady) {
        if (balance.quantity().equals("energy")) {
            return "the energy of " + Digits.of(balance.turnover(), 4) + " is kept to " + Digits.of(balance.share(), 2)
                    + " of itself";
        }
        String gains = balance.gains().entrySet().stream()
                .filter(gain -> Math.abs(gain.getValue()) > SHOWN * balance.turnover())
                .map(gain -> gain.getKey() + " " + signed(gain.getValue()))
                .collect(Collectors.joining(", "));
        return (gains.isEmpty() ? "nothing comes in" : gains) + (steady ? "" : "; stored " + signed(balance.stored()))
                + "; unaccounted " + signed(balance.imbalance(), 2);
    }

    private static String signed(double value) {
        return signed(value, 4);
    }

    private static String signed(double value, int digits) {
        return (value > 0 ? "+" : "") + Digits.of(value, digits);
    }
}
