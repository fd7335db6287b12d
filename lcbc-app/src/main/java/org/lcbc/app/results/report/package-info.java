/** Pictures and HTML reports. They are drawn here from pixels up, so they need no fonts and no graphics library. */
package org.lcbc.app.results.report;
