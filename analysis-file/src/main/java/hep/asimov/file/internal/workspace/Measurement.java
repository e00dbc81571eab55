package hep.asimov.file.internal.workspace;

import hep.asimov.file.internal.Entry;
import hep.asimov.internal.Names;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of a workspace's measurements.
 *
 * @param settings its entries for parameters, by name
 */
record Measurement(Optional<Entry> poi, Map<String, Entry> settings) {

  /** As in pyhf, the first unless one is named. */
  static Measurement of(Entry document, Optional<Entry> wanted) {
    List<Entry> all = Parts.named(document.get("measurements"), "measurement");
    List<String> names = all.stream().map(Parts::name).toList();
    int index = wanted.map(name -> names.indexOf(name.text())).orElse(0);
    if (index < 0) {
      throw wanted
          .orElseThrow()
          .error(
              "there is no measurement '"
                  + wanted.orElseThrow().text()
                  + "'"
                  + Names.hint(wanted.orElseThrow().text(), names));
    }
    Entry config = all.get(index).get("config");
    return new Measurement(
        config.find("poi").filter(name -> !name.text().isEmpty()),
        Parts.byName(config.list("parameters"), "parameter"));
  }

  boolean isPoi(String name) {
    return poi.filter(entry -> entry.text().equals(name)).isPresent();
  }

  /** With the parameter of interest marked, and first. */
  List<Parameter> marked(Collection<Parameter> parameters) {
    List<Parameter> all = new ArrayList<>();
    for (Parameter parameter : parameters) {
      boolean ofInterest = isPoi(parameter.name());
      all.add(
          ofInterest ? 0 : all.size(),
          ofInterest ? poi.orElseThrow().located(parameter::asPoi) : parameter);
    }
    return all;
  }

  /** For the toolkits, whose "bounds" are a pair or a list of one pair, and by default open. */
  static Parameter bounded(Parameter parameter, Entry setting) {
    return setting
        .find("bounds")
        .map(bounds -> bounds.list().size() == 1 ? bounds.list().get(0) : bounds)
        .map(pair -> pair.located(() -> parameter.withRange(ends(pair)[0], ends(pair)[1])))
        .orElse(parameter);
  }

  static double[] ends(Entry pair) {
    if (pair.list().size() != 2) {
      throw pair.error("expected two ends, as in [0, 10]");
    }
    return new double[] {
      pair.list().get(0).bound(Double.NEGATIVE_INFINITY),
      pair.list().get(1).bound(Double.POSITIVE_INFINITY)
    };
  }
}
