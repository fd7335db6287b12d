/** The benchmarks. Each figure is a ratio of two measurements from the same run. */
@org.jspecify.annotations.NullMarked
package org.lcbc.bench;
