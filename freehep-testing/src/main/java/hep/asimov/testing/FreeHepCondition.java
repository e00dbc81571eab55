package hep.asimov.testing;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Carries out {@link NeedsFreeHep}. */
final class FreeHepCondition implements ExecutionCondition {
  private static final AtomicBoolean ANNOUNCED = new AtomicBoolean();

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    var needs = AnnotationSupport.findAnnotation(context.getElement(), NeedsFreeHep.class);
    if (needs.isEmpty()) {
      return ConditionEvaluationResult.enabled("decided for the enclosing test");
    }
    Class<?> tests = context.getRequiredTestClass();
    for (String needed : needs.get().value()) {
      if (tests.getClassLoader().getResource(needed.replace('.', '/') + ".class") == null) {
        String reason =
            "no jar in "
                + JarSet.current().folder()
                + " holds "
                + needed
                + " (set FREEHEP_LIB; see docs/freehep.md)";
        // Maven counts skipped tests, but neither names them nor says why.
        String method = context.getTestMethod().map(test -> "." + test.getName()).orElse("");
        System.out.println("SKIPPED " + tests.getSimpleName() + method + ": " + reason);
        return ConditionEvaluationResult.disabled(reason);
      }
    }
    requireInspectableWithoutJars(tests);
    if (!ANNOUNCED.getAndSet(true)) {
      System.out.println("HOST TESTS with " + JarSet.current().folder());
    }
    return ConditionEvaluationResult.enabled("the FreeHEP jars are there");
  }

  private static void requireInspectableWithoutJars(Class<?> tests) {
    try {
      Class<?> isolated = new WithoutFreeHep().loadClass(tests.getName());
      var unusedMethods = isolated.getDeclaredMethods();
      var unusedFields = isolated.getDeclaredFields();
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new IllegalStateException(
          tests.getSimpleName()
              + " would break the build on a machine without the FreeHEP jars: move its use of "
              + e.getMessage()
              + " to a helper class",
          e);
    }
  }
}
