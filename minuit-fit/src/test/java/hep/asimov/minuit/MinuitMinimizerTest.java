package hep.asimov.minuit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.testing.WithoutFreeHep;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class MinuitMinimizerTest {
  @Test
  void withoutTheJarsItSaysHowToGetThem() throws ReflectiveOperationException {
    Method create =
        new WithoutFreeHep().loadClass(MinuitMinimizer.class.getName()).getMethod("create");

    assertThatThrownBy(() -> create.invoke(null))
        .cause()
        .matches(cause -> cause.getClass().getSimpleName().equals("InputException"))
        .hasMessageContainingAll("FREEHEP_LIB", "~/.asimov/freehep", "freehep-jminuit", "JAS3");
  }
}
