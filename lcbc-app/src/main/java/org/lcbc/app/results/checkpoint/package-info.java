/** Saves a run in progress, and continues it bit for bit. */
package org.lcbc.app.results.checkpoint;
