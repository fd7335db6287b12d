package org.lcbc.api.expression;

import static org.lcbc.api.expression.Trees.argumentsOf;
import static org.lcbc.api.expression.Trees.variablesOf;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.lcbc.api.field.Field;

/** Fields as a list of instructions, each subexpression once, on as few registers as their lifetimes allow. */
public final class Tape {
    public final Field[] steps;

    /** The register that each step writes. Constants and variables keep theirs for good. */
    public final double[][] results;

    public final double[][][] operands;
    public final double[][] outputs;

    public final boolean[] isOutput;

    /** With {@code keeps}, a step holds on to its result if it is read by one that changes more often. */
    public Tape(List<Field> fields, int registerLength, boolean keeps) {
        Algebra.Interner interner = new Algebra.Interner();
        List<Field> roots = fields.stream().map(interner::intern).toList();
        steps = interner.nodes().toArray(new Field[0]);
        FieldTable<Integer> position = new FieldTable<>();
        int[] lastUse = new int[steps.length];
        for (int i = 0; i < steps.length; i++) {
            if (steps[i].dependsOnNormal()) {
                throw new IllegalArgumentException("The normal has a value only in a boundary condition");
            }
            position.put(steps[i], i);
            for (Field argument : argumentsOf(steps[i])) {
                lastUse[Objects.requireNonNull(position.get(argument))] = i;
            }
        }
        isOutput = new boolean[steps.length];
        roots.forEach(root -> isOutput[Objects.requireNonNull(position.get(root))] = true);
        boolean[] kept = new boolean[steps.length];
        for (int i = 0; keeps && i < steps.length; i++) {
            for (Field argument : argumentsOf(steps[i])) {
                kept[Objects.requireNonNull(position.get(argument))] |=
                        isOutput[i] || variablesOf(argument) != variablesOf(steps[i]);
            }
        }
        results = new double[steps.length][];
        operands = new double[steps.length][][];
        Deque<double[]> free = new ArrayDeque<>();
        for (int i = 0; i < steps.length; i++) {
            List<Field> arguments = argumentsOf(steps[i]);
            results[i] = arguments.isEmpty() || kept[i] || free.isEmpty() ? new double[registerLength] : free.pop();
            operands[i] = new double[arguments.size()][];
            for (int k = 0; k < arguments.size(); k++) {
                int from = Objects.requireNonNull(position.get(arguments.get(k)));
                operands[i][k] = results[from];
                if (lastUse[from] == i
                        && !kept[from]
                        && !isOutput[from]
                        && !argumentsOf(steps[from]).isEmpty()) {
                    free.push(results[from]);
                    lastUse[from] = -1;
                }
            }
        }
        outputs = new double[roots.size()][];
        Arrays.setAll(outputs, k -> results[Objects.requireNonNull(position.get(roots.get(k)))]);
    }
}
