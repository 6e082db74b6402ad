package io.tailsheet.functions.reading;

import io.tailsheet.functions.Cells;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Refusal;
import io.tailsheet.numerics.Internal;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Understands the text above a column, for portfolios, curves and samples alike. */
@Internal
public final class Header {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]");
  private static final Pattern PERCENT =
      Pattern.compile("(\\bin )?(%|パーセント|(?<![a-z])(per ?cent(age)?|pct|perc|prozent)(?![a-z]))");
  private static final Pattern PER_MILLE = Pattern.compile("(\\bin )?(‰|\\bper ?mille\\b)");
  private static final Pattern BASIS_POINTS =
      Pattern.compile("(\\bin )?(?<![a-z])(bps?|basis[ _]?points?)(?![a-z])");

  /** As in "99% VaR" or "at 40 % recovery", but not "FTSE 100 % change": a figure, not a unit. */
  private static final Pattern LEVEL =
      Pattern.compile(
          "(?<![\\p{L}\\d])\\d{1,3}([.,]\\d+)?(%| ?(bps?|per ?cent|pct)\\b"
              + "| %(?= (recovery|lgd|confidence|level|var|es|quantile)\\b))"
              + "|(?<!\\d)9\\d([.,]\\d+)? %|\\bat \\d[\\d.,]* %");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "n/?a|[nk]\\. ?[ad]\\.?|nan|null|nil|none|tbd|missing|unknown|[-+]?inf(inity)?"
              + "|#\\S.*|\\P{L}*");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(about|approx|around|circa|\\p{L}{0,3})[^\\p{L}\\d]*\\d\\P{L}*(e[-+]?\\d\\P{L}*)?"
              + "(\\p{L}{0,3}|(thousand|[mb]illion|euro|dollar|pound)s?)\\.?");

  /** Names such as N225 and x1, which look like amounts with a currency. */
  private static final Pattern TICKER = Pattern.compile("\\^?(\\p{L}{1,3})[ _-]?\\d{1,4}");

  private static final Pattern LOCAL_CURRENCY = Pattern.compile("kr|rs|rp|rm|fr|sfr|yen|ca");
  private static final Pattern TENOR = Pattern.compile("\\d{1,2} ?(d|w|m|y|yr)");
  private static final Pattern UNIT_ALONE = Pattern.compile("[(\\[]?[%‰][)\\]]?");
  private static final Pattern CASE_CHANGE =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
  private static final Pattern COMPLEMENT =
      Pattern.compile("\\(?(1|100 ?%?|one) ?([-−–]|minus) ?(?=\\p{L}{2})(?!(year|yr|mo))");
  private static final Pattern LOADING = Pattern.compile("(?<![a-z])loadings?(?![a-z])|負荷|sqrt");
  private static final int LONGEST = 200;

  private Header() {}

  /** Returns the role that a header names by its words, whatever its case, spacing or unit. */
  public static Optional<Role> role(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Optional.empty();
    }
    return plainRole(text).or(() -> roleByWords(text));
  }

  /** Returns the role of a header that is just a role's name, such as "PD (%)" or "Exposure". */
  public static Optional<Role> plainRole(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Optional.empty();
    }
    String name = withoutUnit(Cells.fold(text));
    return Role.ofPlain(without(PUNCTUATION, name))
        .or(() -> Role.ofPlain(without(PUNCTUATION, without(BRACKETS, name))));
  }

  private static Optional<Role> roleByWords(String text) {
    Optional<Role> role = words(text).role();
    if (COMPLEMENT.matcher(Cells.fold(text)).lookingAt()) {
      // "1 - recovery" is an lgd, and "1 - PD" is nothing that we read.
      return role.filter(other -> other == Role.LGD || other == Role.RECOVERY)
          .map(other -> other == Role.LGD ? Role.RECOVERY : Role.LGD);
    }
    // An amount in percent is a share.
    return role.filter(found -> found.isFraction() || unit(text) == Unit.FRACTION);
  }

  /** Returns a header's words, without a remark in brackets that leaves the subject as it is. */
  private static HeaderWords words(String text) {
    String name = withoutUnit(spaced(text));
    HeaderWords all = new HeaderWords(name);
    String remarks =
        BRACKETS.matcher(name).results().map(MatchResult::group).collect(Collectors.joining());
    return remarks.isEmpty() || all.role().isPresent() || new HeaderWords(remarks).changesSubject()
        ? all
        : new HeaderWords(BRACKETS.matcher(name).replaceAll(" "));
  }

  /** Returns folded text, with a space at each change of case. */
  public static String spaced(String text) {
    return Cells.fold(parted(text));
  }

  /** Returns a header with a space at each change of case, which it keeps. */
  public static String parted(String text) {
    return CASE_CHANGE.matcher(Cells.tidy(text)).replaceAll(" ");
  }

  /** Returns a label's letters and digits alone, in lower case. */
  public static String letters(String text) {
    return without(PUNCTUATION, Cells.fold(text));
  }

  private static String withoutUnit(String name) {
    return without(BASIS_POINTS, without(PER_MILLE, without(PERCENT, name)));
  }

  /**
   * Tells whether a header may have a role: it has the role's name, among words that are unknown.
   */
  public static boolean mentions(String text, Role role) {
    return text.length() <= LONGEST && words(text).mentions(role);
  }

  /** Tells whether a header with a role says that it holds ids, as Customer No. does. */
  public static boolean namesIds(String text, Role role) {
    return words(text).isId(role);
  }

  /** Tells whether a header with a role says that it holds names, as Customer Name does. */
  public static boolean namesNames(String text, Role role) {
    return words(text).isName(role);
  }

  /**
   * Refuses an argument whose header says that it is something else. All fractions look alike,
   * whereas any column may serve as the sectors.
   */
  public static void expect(Role role, String name, String header) {
    Role other = (role.isFraction() ? role(header) : plainRole(header)).orElse(role);
    String fix = "";
    if (role == Role.LGD && other == Role.RECOVERY) {
      fix = "give one minus the recovery";
    } else if (role == Role.RHO && LOADING.matcher(spaced(header)).find()) {
      fix = "give the square of the loading";
    } else if (other != role
        && (other.isFraction() || other == Role.EXPOSURE || plainRole(header).isPresent())) {
      fix = "check the order of the arguments";
    }
    if (!fix.isEmpty()) {
      throw Refusal.value(name + " is headed " + Cells.quote(header) + "; " + fix);
    }
  }

  /** Returns the unit that a header gives its numbers. */
  public static Unit unit(String text) {
    if (text.isEmpty()) {
      return Unit.FRACTION;
    }
    String name = without(LEVEL, Cells.fold(text)) + " " + without(LEVEL, spaced(text));
    if (PERCENT.matcher(name).find()) {
      return Unit.PERCENT;
    } else if (BASIS_POINTS.matcher(name).find()) {
      return Unit.BP;
    }
    return PER_MILLE.matcher(name).find() ? Unit.PER_MILLE : Unit.FRACTION;
  }

  /** Returns what the numbers under a header must be divided by: 100 for "PD (%)". */
  public static double divisor(String text) {
    return unit(text).divisor();
  }

  /** Tells whether the numbers under a header are divided, as they are under "PD (%)". */
  public static boolean namesUnit(String text) {
    return isWords(text) && divisor(text) != 1;
  }

  /** Tells whether text is a title or header, as opposed to a missing or badly written number. */
  public static boolean isWords(String text) {
    if (text.isEmpty() || NumberText.isNumber(text)) {
      return false;
    }
    String name = Cells.fold(text);
    return name.length() > LONGEST
        || UNIT_ALONE.matcher(name).matches()
        || !(NO_VALUE.matcher(name).matches() || AMOUNT.matcher(name).matches())
        || isTicker(name);
  }

  /** Tells whether text can name a market series: words, or a tenor such as 3M. */
  public static boolean namesSeries(String text) {
    return !text.isEmpty() && (isWords(text) || TENOR.matcher(Cells.fold(text)).matches());
  }

  private static boolean isTicker(String name) {
    Matcher parts = TICKER.matcher(name);
    if (!parts.matches() || LOCAL_CURRENCY.matcher(parts.group(1)).matches()) {
      return false;
    }
    return !Currencies.isCode(parts.group(1));
  }

  private static String without(Pattern pattern, String text) {
    return pattern.matcher(text).replaceAll("");
  }
}
