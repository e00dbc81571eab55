/** JAS3's tree of objects. */
package org.freehep.jas.plugin.tree;
