package hep.asimov.plugin;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsIT extends OtherJarSets {}
