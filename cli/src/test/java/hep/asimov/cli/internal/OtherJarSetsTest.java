package hep.asimov.cli.internal;

import hep.asimov.testing.OtherJarSets;

class OtherJarSetsTest extends OtherJarSets {}
