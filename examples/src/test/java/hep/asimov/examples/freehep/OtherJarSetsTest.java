package hep.asimov.examples.freehep;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsTest extends OtherJarSets {}
