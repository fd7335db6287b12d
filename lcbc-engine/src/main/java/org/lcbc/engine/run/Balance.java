package org.lcbc.engine.run;

import java.util.Map;

/**
 * The account of one unknown's content, or of its energy if it is a wave. Amounts are totals over the run, or rates if it is steady.
 *
 * @param quantity "content" or "energy"
 * @param stored the change from the start to the end
 * @param gains what came in through each wall, by its name, and from "sources" and "interfaces"
 * @param turnover what the imbalance is held against
 */
public record Balance(String quantity, double stored, Map<String, Double> gains, double turnover) {
    static final String SOURCES = "sources";
    static final String INTERFACES = "interfaces";

    /** What was stored without having come in. */
    public double imbalance() {
        return stored - gains.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    public double share() {
        return imbalance() == 0 ? 0 : Math.abs(imbalance()) / turnover;
    }
}
