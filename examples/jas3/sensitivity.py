# Jython, for JAS3: open this file, right-click and choose Run Script. It needs the Asimov plugin.
from hep.aida import IAnalysisFactory
from hep.asimov.aida import AidaFunction
from hep.asimov.analysis import AidaResults, Analysis

# A relative path starts in the folder in which JAS3 was started.
analysis = Analysis.load("examples/toy/analysis.yaml", "processes.signal.yield=1000 * mu")
try:
    result = analysis.withScan("mu", 0, 2, 21).run()
    likelihood = AidaFunction.of(analysis.likelihood(), "mu")
finally:
    analysis.close()
print(result.summary())
print("t(mu = 0.5) = " + str(likelihood.value([0.5])))

# JAS3 gives a script its tree; elsewhere the script makes one.
aida = IAnalysisFactory.create()
in_jas3 = "aidaMasterTree" in globals()
tree = globals()["aidaMasterTree"] if in_jas3 else aida.createTreeFactory().create()
AidaResults.publish(result, aida, tree, "/Asimov/script")
points = tree.find("/Asimov/script/expected/scan_points")
print("points in the tree: " + str(points.size()))

if in_jas3:
    plotter = aida.createPlotterFactory().create("Script")
    plotter.region(0).plot(points)
    plotter.region(0).plot(likelihood)
    plotter.show()
