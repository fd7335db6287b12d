/** Absorbing layers. */
package org.lcbc.engine.layer;
