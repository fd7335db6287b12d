/** Interfaces: the nodes that blocks share, and the coupling of their rates. */
package org.lcbc.engine.join;
