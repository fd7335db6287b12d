/** The semi-discrete system, as a list of parts. */
package org.lcbc.engine.space;
