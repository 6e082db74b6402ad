package io.tailsheet.functions.reading;

import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a column of a loan table can be. The order and the labels are part of every handle. */
@Internal
public enum Role {
  EXPOSURE("exposure exposures ead exposureatdefault amount balance 与信額"),
  PD("pd probabilityofdefault defaultprobability デフォルト率"),
  LGD("lgd lossgivendefault"),
  LGD_SD("lgdsd"),
  RHO("rho correlation assetcorrelation"),
  SECTOR("sector industry"),
  OBLIGOR("obligor name borrower counterparty"),
  RECOVERY(""),
  RATING(""),
  MATURITY(""),
  ASSET_CLASS("");

  /**
   * Starts the warning about a sector or lgd_sd column, by which a workbook that uses both knows
   * it.
   */
  public static final String PARTLY_USED = "Only some functions use";

  /** These win over all other headers. One more would change how stored tables are read. */
  private final String plainHeaders;

  Role(String plainHeaders) {
    this.plainHeaders = " " + plainHeaders + " ";
  }

  /** Returns the role of a plain header, given in lower-case letters only. */
  static Optional<Role> ofPlain(String letters) {
    return Arrays.stream(values())
        .filter(role -> !letters.isEmpty() && role.plainHeaders.contains(" " + letters + " "))
        .findFirst();
  }

  /** Returns the role of the argument with a name, if it is a fraction such as pd. */
  public static Optional<Role> ofFraction(String name) {
    return Arrays.stream(values())
        .filter(role -> role.isFraction() && role.label().equals(name))
        .findFirst();
  }

  /** Returns the name of the role in messages, which is also that of its argument and option. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Tells whether its numbers are fractions, which a header may put in percent. */
  public boolean isFraction() {
    return this == PD || this == LGD || this == LGD_SD || this == RHO || this == RECOVERY;
  }

  /** Returns the values that a fraction may take. */
  public Interval allowed() {
    return this == RHO ? Interval.BELOW_ONE : Interval.UNIT;
  }
}
