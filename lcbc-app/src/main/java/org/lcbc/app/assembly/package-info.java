/** Finds plugins, turns their faults into messages that name the jar, and builds solvers from them with Guice. */
package org.lcbc.app.assembly;
