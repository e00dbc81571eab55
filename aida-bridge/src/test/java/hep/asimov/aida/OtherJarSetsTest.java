package hep.asimov.aida;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsTest extends OtherJarSets {}
