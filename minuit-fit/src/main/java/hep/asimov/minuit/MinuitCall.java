package hep.asimov.minuit;

import hep.asimov.internal.Cancellation;
import java.util.Optional;
import java.util.function.Supplier;

/** The way into Minuit and back out to the objective, which keeps their failures apart. */
final class MinuitCall {
  private MinuitCall() {}

  /** Thrown by a function to end the call; Minuit has no other way to be stopped. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  private static final class ObjectiveFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final RuntimeException failure;

    ObjectiveFailure(RuntimeException failure) {
      this.failure = failure;
    }
  }

  /** Empty if stopped, or if Minuit broke down. The objective's exceptions pass unchanged. */
  static <T> Optional<T> run(Supplier<Optional<T>> minuit) {
    try {
      return Chatter.muted(minuit);
    } catch (ObjectiveFailure e) {
      throw e.failure;
    } catch (RuntimeException e) {
      // Minuit throws plain RuntimeExceptions, as for a matrix with NaN in it.
      return Optional.empty();
    }
  }

  /** Runs our code from within a function that Minuit has called. */
  static <T> T back(Supplier<T> objective) {
    try {
      Cancellation.check();
      return Chatter.aloud(objective);
    } catch (Stop e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ObjectiveFailure(e);
    }
  }
}
