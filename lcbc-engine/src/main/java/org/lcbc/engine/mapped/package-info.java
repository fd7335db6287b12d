/** Each part's equation and conditions in index units. */
package org.lcbc.engine.mapped;
