/** The lookup through which a host offers its services. */
package org.freehep.util;
