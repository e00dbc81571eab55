package hep.asimov.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Only HotSpot's C2 turns the Vector API into vector instructions; without it every lane is an
 * object.
 */
final class OptimisingCompiler {
  private OptimisingCompiler() {}

  static boolean isAtWork() {
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")
        || mode.contains("interpreted")
        || mode.contains("emulated-client")) {
      return false;
    }
    // A trimmed runtime cannot be asked for more.
    return ModuleLayer.boot().findModule("jdk.management").isEmpty() || flagsAllowIt();
  }

  private static boolean flagsAllowIt() {
    return flag("UseCompiler", "true").equals("true")
        && flag("UseJVMCICompiler", "false").equals("false")
        && (flag("TieredCompilation", "true").equals("false")
            || flag("TieredStopAtLevel", "4").equals("4"));
  }

  private static String flag(String name, String otherwise) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (IllegalArgumentException | SecurityException unknownHere) {
      return otherwise;
    }
  }
}
