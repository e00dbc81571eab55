package hep.asimov.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import hep.asimov.fit.Findings;
import hep.asimov.fit.Inference;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NoticeTest {
  @Test
  void theTextOpensWithTheChannelAndTheDataSet() {
    Notice plain = Notice.failure("fit-failed", "It failed.");
    Notice placed = plain.withDataSet(Notice.DataSet.POST_FIT).withChannel("ee");

    assertThat(Notice.texts(List.of(plain, placed)))
        .containsExactly("It failed.", "Channel ee: Post-fit: It failed.");
    assertThat(placed.sentence()).isEqualTo("It failed.");
    assertThat(placed).isNotEqualTo(plain);
  }

  @Test
  void aSentenceIsNoCode() {
    assertThatIllegalArgumentException().isThrownBy(() -> Notice.warning("It failed.", "code"));
  }

  @Test
  void theSentencesOfAUsersRatioAndModelGetCodes() {
    Ratio doubtful =
        new Ratio() {
          @Override
          public List<String> inputs() {
            return List.of("r");
          }

          @Override
          public double[] evaluate(Columns events) {
            return events.column("r");
          }

          @Override
          public List<String> warnings() {
            return List.of("Trained on few events.");
          }
        };
    Channel channel =
        Channel.of(
            "main",
            Columns.of("reference", Map.of("r", new double[] {0.5, 1.5})),
            List.of(PhysicsProcess.of("signal", "1000 * mu", doubtful)));
    Model model =
        Model.of(List.of(Parameter.of("mu", 1).withRange(0, 10).asPoi()), List.of(channel))
            .withWarnings(List.of("A first draft."));

    Findings found = Inference.of(model).expected();

    assertThat(found.notices()).extracting(Notice::code).startsWith("user-model", "user-ratio");
    assertThat(found.warnings()).startsWith("A first draft.", "Trained on few events.");
  }
}
