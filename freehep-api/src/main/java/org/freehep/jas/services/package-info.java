/** JAS3's plot pages. */
package org.freehep.jas.services;
