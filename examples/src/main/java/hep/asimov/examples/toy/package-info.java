/** The paper's toy: its simulator, and the paper's figures redone. */
package hep.asimov.examples.toy;
