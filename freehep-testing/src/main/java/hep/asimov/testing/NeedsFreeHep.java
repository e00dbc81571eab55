package hep.asimov.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A test, or a class of tests, that is skipped with a printed reason without the real FreeHEP jars.
 *
 * <p>JUnit must still be able to inspect the class then. Keep FreeHEP types out of its fields,
 * signatures and lambdas, in a helper class; a test that does not is failed even with the jars.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Tag(NeedsFreeHep.TAG)
@ExtendWith(FreeHepCondition.class)
public @interface NeedsFreeHep {
  /** The classes that the test needs. */
  String[] value() default {MINUIT, JAIDA};

  String TAG = "freehep";

  String JAS3 = "org.freehep.jas.JAS3";
  String MINUIT = "org.freehep.math.minuit.MnMigrad";
  String JAIDA = "hep.aida.ref.AnalysisFactory";
  String STUDIO = "org.freehep.application.studio.Studio";
}
