package hep.asimov.minuit;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsTest extends OtherJarSets {}
