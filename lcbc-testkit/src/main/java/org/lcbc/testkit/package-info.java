/**
 * Contract suites. Extend the one for your kind of plugin in a test class, and override {@code plugin()}.
 *
 * <pre>{@code
 * class ConvectionTest extends BoundaryContract {
 *     protected BoundaryPlugin plugin() {
 *         return new Convection();
 *     }
 * }
 * }</pre>
 */
package org.lcbc.testkit;
