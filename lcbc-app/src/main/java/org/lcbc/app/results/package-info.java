/** Result files: the folder that a run claims, and the formats that other programs read. */
package org.lcbc.app.results;
