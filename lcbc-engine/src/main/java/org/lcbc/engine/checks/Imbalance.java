package org.lcbc.engine.checks;

/**
 * The sizes in one unknown's balance.
 *
 * @param amount what is not accounted for
 * @param uncertainty that of the sums over time
 * @param stored the change of the content
 * @param traffic all gains and losses together
 * @param capacity the content of u = 1; 0 for a steady problem
 * @param response how much the gains change if u is higher by one throughout; infinite if that is not known
 */
public record Imbalance(
        double amount, double uncertainty, double stored, double traffic, double capacity, double response) {}
