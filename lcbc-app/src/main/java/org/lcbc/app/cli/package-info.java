/** The command line. */
package org.lcbc.app.cli;
