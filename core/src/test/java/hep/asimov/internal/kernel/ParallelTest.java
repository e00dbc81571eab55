package hep.asimov.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.InputException;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final long HEAVY = 1_000_000;

  @Test
  void mergesInOrder() {
    assertThat(
            Parallel.<String>reduce(10, HEAVY, (from, to) -> String.valueOf(from), String::concat))
        .isEqualTo("0123456789");
  }

  @Test
  void theFirstFaultIsTheOneThatIsNamed() {
    for (int round = 0; round < 200; round++) {
      assertThatThrownBy(
              () ->
                  Parallel.forEach(
                      64,
                      HEAVY,
                      item -> {
                        if (item >= 7) {
                          throw new InputException("row " + item);
                        }
                      }))
          .isInstanceOf(InputException.class)
          .hasMessage("row 7");
    }
  }
}
