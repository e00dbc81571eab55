package hep.asimov.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Set;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the host tests in a folder of classes whose names match a pattern; the two arguments. */
final class HostTestRun {
  private HostTestRun() {}

  public static void main(String[] arguments) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(Path.of(arguments[0]))))
                .filters(
                    EngineFilter.includeEngines("junit-jupiter"),
                    ClassNameFilter.includeClassNamePatterns(arguments[1]),
                    TagFilter.includeTags(NeedsFreeHep.TAG))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    StringWriter failures = new StringWriter();
    summary.printFailuresTo(new PrintWriter(failures), 12);
    System.out.print(failures);
    System.out.printf(
        "HOST TESTS: %d passed and %d failed with %s%n",
        summary.getTestsSucceededCount(),
        summary.getTotalFailureCount(),
        JarSet.current().folder());
    // The root container alone means that nothing was found.
    System.exit(
        summary.getTotalFailureCount() == 0 && summary.getContainersFoundCount() > 1 ? 0 : 1);
  }
}
