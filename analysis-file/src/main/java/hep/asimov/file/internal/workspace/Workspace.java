package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a workspace gives a model.
 *
 * @param format the tool whose workspace it is
 * @param poi the measurement's parameter of interest, where it stands in the file
 */
public record Workspace(
    String format,
    List<Parameter> parameters,
    List<Channel> channels,
    Optional<Entry> poi,
    List<Notice> notices) {

  /** The model that this workspace is part of, with its notices. */
  public Model completing(Model model) {
    poi.ifPresent(
        name -> {
          boolean ofInterest =
              model.parameters().stream()
                  .anyMatch(one -> one.isPoi() && one.name().equals(name.text()));
          if (ofInterest && !isUsed(name.text(), model.channels())) {
            throw name.error(
                "no sample depends on the parameter of interest '"
                    + name.text()
                    + "'; a background-only workspace needs its signal's 'patch'");
          }
        });
    return headed(model).withNotices(notices);
  }

  /** The first parameter of interest makes the headline, and that stays the measurement's. */
  private Model headed(Model model) {
    List<Parameter> all = new ArrayList<>(model.parameters());
    List<Parameter> marked = all.stream().filter(Parameter::isPoi).toList();
    for (Parameter own : marked.stream().skip(1).toList()) {
      if (poi.filter(name -> name.text().equals(own.name())).isPresent()) {
        all.remove(own);
        all.add(0, own);
        return Model.of(all, model.channels()).withNotices(model.notices());
      }
    }
    return model;
  }

  static boolean isUsed(String parameter, List<Channel> channels) {
    return channels.stream()
        .flatMap(channel -> channel.processes().stream())
        .anyMatch(
            process ->
                Formula.parse(process.yieldFormula()).variables().contains(parameter)
                    || process.systematics().stream()
                        .anyMatch(one -> one.parameter().equals(parameter))
                    || process.binFactors().stream().anyMatch(bins -> bins.contains(parameter))
                    || process.ratio().inputs().contains(parameter));
  }
}
