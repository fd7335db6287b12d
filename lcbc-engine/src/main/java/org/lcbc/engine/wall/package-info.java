/** Describes the neighbourhoods of boundaries to the closures, and applies the weights that they return. */
package org.lcbc.engine.wall;
