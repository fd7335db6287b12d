package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.app.results.Digits;

/** A scale with round ticks. The span of a logarithmic one holds logarithms. */
record Axis(String label, Span span, boolean logarithmic, List<Double> ticks) {
    /** A linear scale whose ticks are multiples of 1, 2 or 5 times a power of ten, with so many intervals at most. */
    static Axis linear(String label, Span span, double intervals) {
        double rough = span.length() / Math.max(1, intervals);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double ratio = rough / power * (1 - 1e-9);
        double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
        List<Double> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(span.low() / step - 1e-6); k <= span.high() / step + 1e-6; k++) {
            ticks.add(k * step);
        }
        return new Axis(label, span, false, ticks);
    }

    /** A linear scale so many pixels wide, with as many ticks as their labels leave room for. */
    static Axis across(String label, Span span, double pixels) {
        double widest = linear(label, span, 8).widestTick();
        return linear(label, span, Math.min(8, pixels / Math.max(80, widest + 30)));
    }

    /** A logarithmic scale over whole decades. */
    static Axis decades(String label, Span values) {
        int low = (int) Math.floor(Math.log10(values.low()));
        int high = (int) Math.floor(Math.log10(values.high())) + 1;
        List<Double> ticks = new ArrayList<>();
        for (int exponent = high; exponent >= low; exponent -= 1 + (high - low) / 10) {
            ticks.add(Math.pow(10, exponent));
        }
        return new Axis(label, new Span(low, high), true, ticks);
    }

    /** A logarithmic scale with ticks at the given rising values. */
    static Axis logarithmic(String label, List<Double> ticks) {
        Span span = new Span(Math.log10(ticks.get(0)), Math.log10(ticks.get(ticks.size() - 1)));
        return new Axis(label, span.padded(0.08), true, ticks);
    }

    /** Where a value lies, from 0 at the low end to 1 at the high end. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - span.low()) / span.length();
    }

    String text(double tick) {
        return logarithmic && tick < 1 ? "1e" + Math.round(Math.log10(tick)) : Digits.of(tick, 14);
    }

    double widestTick() {
        return ticks.stream()
                .mapToDouble(tick -> Lettering.width(text(tick)))
                .max()
                .orElse(0);
    }
}
