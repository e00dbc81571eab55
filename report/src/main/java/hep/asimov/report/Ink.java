package hep.asimov.report;

/** The colours of plots. The first six stay distinct to colour-blind readers. */
public enum Ink {
  BLUE(0x0072b2),
  RED(0xd55e00),
  GREEN(0x009e73),
  PURPLE(0xcc79a7),
  ORANGE(0xe69f00),
  SKY(0x56b4e9),
  BLACK(0x000000),
  GREY(0x777777),
  ONE_SIGMA(0x4dbf4d),
  TWO_SIGMA(0xffdf40),
  YELLOW(0xf0e442),
  BROWN(0x8c510a),
  SILVER(0xcfcfcf);

  private static final int IN_TURN = 8;

  final int rgb;

  Ink(int rgb) {
    this.rgb = rgb;
  }

  /** For the series of a list, in turn. */
  public static Ink number(int index) {
    return values()[index % IN_TURN];
  }
}
