package hep.asimov.fit;

import java.util.Optional;

/** The shifts of the best value when a parameter's auxiliary observation moves up and down. */
public record Impact(String parameter, Optional<String> group, double up, double down) {
  public double size() {
    return (Math.abs(up) + Math.abs(down)) / 2;
  }
}
