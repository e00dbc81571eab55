package hep.asimov.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.util.Utils;
import hep.asimov.data.InputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here loads DJL's engine, with or without the switches. */
class OfflineTorchTest {
  @Test
  void djlReadsBothSwitchesAsOff() {
    OfflineTorch.switchOff(Map.of());

    assertThat(Utils.isOfflineMode()).isTrue();
    assertThat(Utils.getEnvOrSystemProperty("OPT_OUT_TRACKING")).isEqualToIgnoringCase("true");
  }

  @Test
  void namesWhatKeptLibtorchFromLoading() {
    assertThat(OfflineTorch.advice("Offline mode", Map.of("PYTORCH_VERSION", "2.1.0")))
        .contains("PYTORCH_VERSION=2.1.0", "unset");
    assertThat(OfflineTorch.advice("version `GLIBC_2.29' not found", Map.of())).contains("RHEL 8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DJL_OFFLINE", "OPT_OUT_TRACKING"})
  void refusesAnEnvironmentThatWouldOverruleThem(String variable) {
    assertThatThrownBy(() -> OfflineTorch.switchOff(Map.of(variable, "1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(variable + "=1");
  }
}
