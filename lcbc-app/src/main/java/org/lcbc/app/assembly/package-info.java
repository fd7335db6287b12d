/** Finds plugins, and turns their faults into messages that name the jar. */
package org.lcbc.app.assembly;
