package hep.asimov.freehep;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsTest extends OtherJarSets {}
